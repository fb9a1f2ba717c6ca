"""Generating a thesaurus in four languages. The same size always gives the same file."""

import random
from itertools import accumulate
from pathlib import Path

from concepts.skos import namespaces as ns

NAMESPACE = "http://example.org/made-up/"
_LETTERS = {
    "en": ("bcdfghklmnprstw", "aeiou"),
    "es": ("bcdgjlmnñprstv", "aeioá"),
    "fr": ("bcçdfglmnprstv", "aeéiou"),
    "ru": ("бвгдзклмнпрст", "аеиоуя"),
}
_TOP_CONCEPTS, _CHILDREN = 20, 8


class _Language:
    """A made-up language with a word for every five concepts, a few of them very common."""

    def __init__(self, tag: str, size: int, rng: random.Random) -> None:
        consonants, vowels = _LETTERS[tag]
        syllables = [one + other for one in consonants for other in vowels]
        self.tag, self.rng, self.used = tag, rng, set[str]()
        self.words = [
            "".join(rng.choices(syllables, k=rng.randint(2, 5))) for _ in range(size // 5)
        ]
        self.weights = list(accumulate(1 / (rank + 20) for rank in range(len(self.words))))

    def text(self, length: int) -> str:
        words = self.rng.choices(self.words, cum_weights=self.weights, k=length)
        return f'"{" ".join(words).capitalize()}"@{self.tag}'

    def label(self) -> str:
        while (text := self.text(self.rng.randint(1, 3))) in self.used:
            pass
        self.used.add(text)
        return text


def generate(size: int, file: Path) -> Path:
    """Write a thesaurus of `size` concepts to `file`, as Turtle.

    Each concept has four preferred labels, an alternative one, a definition and a parent. One in
    four has a mapping, and one in ten a related concept.
    """
    rng = random.Random(size)
    languages = [_Language(tag, size, rng) for tag in _LETTERS]
    with file.open("w", encoding="utf-8") as out:
        out.write(f"@prefix : <{NAMESPACE}> . @prefix skos: <{ns.SKOS}> .\n")
        out.write(f'<{NAMESPACE}> a skos:ConceptScheme ; <{ns.TITLE}> "Made up"@en .\n')
        for number in range(size):
            properties = [
                "a skos:Concept",
                f"skos:prefLabel {', '.join(each.label() for each in languages)}",
                f"skos:altLabel {languages[number % 4].label()}",
                f"skos:definition {languages[0].text(10)}",
            ]
            if number >= _TOP_CONCEPTS:
                properties.append(f"skos:broader :c{(number - _TOP_CONCEPTS) // _CHILDREN}")
            if number % 4 == 0:
                properties.append(f"skos:exactMatch <http://example.org/other/{number}>")
            if number % 10 == 0 and number > 100:
                properties.append(f"skos:related :c{number - _CHILDREN - 1}")
            out.write(f":c{number} {' ; '.join(properties)} .\n")
    return file
