"""Guesses a column's meaning from its title, in the syntax of meanings or in everyday words."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from ...skos import namespaces as ns
from ...skos.fields.discovery import is_fixed
from ...skos.fields.field import Field, Kind
from ...skos.languages import tag_for
from ...skos.text import fold
from .cells import tidy
from .meanings import ID, LEVEL, OTHER_STATEMENTS, PREFIXES, UNUSED, Meaning, parse_meaning
from .report import CellError, shortened

_PHRASES = {
    "uri": "uri, iri, concept uri, concept iri, term uri, class iri, uri du concept",
    "id": "id, identifier, concept id, term id, class id, identifiant, identificador, "
    "identificatore",
    "use": "use, use instead, usese, vease, employer, benutze",
    "language": "language, lang, language code, langue, idioma, lengua, sprache, lingua, taal",
    "wikidata": "wikidata, wikidata id, wikidata qid, qid, wikidata url, wikidata uri, "
    "wikidata link, wikidata item, wikidata entity, id wikidata, wikidata match",
    "match": "match quality, match type, mapping type, type of match, kind of match",
    "prefLabel": "label, pref label, preferred label, preferred term, preferred name, term, name, "
    "concept, concept name, concept label, descriptor, keyword, heading, termino, concepto, "
    "termino preferido, termino preferente, etiqueta, etiqueta preferida, etiqueta preferente, "
    "nombre, terme, terme prefere, terme preferentiel, libelle, nom, descripteur, vedette, "
    "begriff, bezeichnung, benennung, vorzugsbenennung, deskriptor, schlagwort, termine, "
    "etichetta, nome, termo, voorkeursterm, naam",
    "altLabel": "alt label, alternative label, alternate label, alternative term, alt term, "
    "alternative name, alternate name, synonym, alias, variant, non preferred term, used for, "
    "use for, uf, sinonimo, sinonimi, etiqueta alternativa, termino alternativo, usado por, "
    "termino no preferido, variante, synonyme, employe pour, terme alternatif, libelle alternatif, "
    "alternative bezeichnung, synoniem",
    "hiddenLabel": "hidden label, hidden term, etiqueta oculta, terme cache",
    "notation": "notation, code, notacion, codigo, codice, notazione",
    "definition": "definition, description, definicion, descripcion, beschreibung, definizione, "
    "descrizione, definicao, descricao, definitie",
    "scopeNote": "scope note, sn, nota de alcance, note d application",
    "note": "note, comment, remark, nota, comentario, commentaire, remarque, anmerkung, kommentar",
    "example": "example, ejemplo, exemple, beispiel, esempio, exemplo",
    "historyNote": "history note, nota historica, note historique",
    "editorialNote": "editorial note, nota editorial, note editoriale",
    "changeNote": "change note",
    "broader": "broader, parent, bt, tg, padre, termino general, termino generico, generique, "
    "termino superior, concepto superior, terme generique, oberbegriff, termo geral",
    "narrower": "narrower, child, children, nt, hijo, termino especifico, terme specifique, "
    "enfant, unterbegriff",
    "related": "related, rt, see also, relacionado, termino relacionado, terme associe, "
    "voir aussi, verwandter begriff, verwandte begriffe, siehe auch",
    "exactMatch": "exact match",
    "closeMatch": "close match",
    "broadMatch": "broad match",
    "narrowMatch": "narrow match",
    "relatedMatch": "related match",
    "^skos:member": "collection, member of",
    "owl:deprecated": "deprecated, obsolete",
    "dct:isReplacedBy": "replaced by",
    "dct:source": "source, fuente, quelle, fonte",
    "dct:created": "created, date created",
    "dct:modified": "modified, date modified, last modified",
}
_LOOKUPS = {
    **dict.fromkeys(("id", "identifier"), ID),
    **dict.fromkeys(("code", "notation"), "skos:notation"),
    **dict.fromkeys(("label", "name", "preflabel"), "skos:prefLabel"),
    **dict.fromkeys(("uri", "iri", "term", "concept", "category"), ""),
}
_LEVEL = re.compile(
    r"(?:concept|term|category)?(?:level|lvl|l|nivel|niveau|ebene|livello|tier)\d+"
    "(?:name|label|term)?"
)
_CATEGORY = re.compile(r"((?:sub)*)(?:categor(?:y|ie|ia)|kategorie)")
_DEPTH_TITLES = ("level", "depth", "nivel", "niveau", "ebene")
_PATH_TITLES = (
    "path",
    "fullpath",
    "hierarchy",
    "ruta",
    "jerarquia",
    "chemin",
    "hierarchie",
    "pfad",
)
_BRACKETS = re.compile(r"(.*?)\s*(?:[(\[]\s*@?([^()\[\]]+)[)\]]|@\s*([\w-]+))")
_ROUNDTRIP_TITLE = re.compile(r"other statements of <([^<>]+)>.*", re.IGNORECASE | re.DOTALL)
_FIELD_TITLE = re.compile(rf"\[({'|'.join(Kind)}): ?(\S{{1,3000}})\]$", re.IGNORECASE)
_WORDS_LIKE_CODES = ("id", "no", "nr", "in", "or", "to", "as", "is", "my")
_COMMON_THREE_LETTER_CODES = (
    "eng",
    "fre",
    "fra",
    "ger",
    "deu",
    "spa",
    "ita",
    "por",
    "dut",
    "nld",
    "rus",
    "grc",
)
_ONLY_THREE_LETTERS = ("grc", "ast", "gsw", "nds", "fil", "yue", "hsb", "dsb", "fur", "scn", "nah")
_OTHER_KIND_OF_NAME = re.compile(
    r"wikidata|\b(old|former|previous|alt\w*|other|short|file|user|author)\b"
)


class Basis(Enum):
    """What a guess rests on, from the weakest evidence to the strongest."""

    NONE = 0
    HINT = 1
    """A weak guess, which holds only if no other column has that meaning."""
    WORDS = 2
    SYNTAX = 3


class Guess(NamedTuple):
    """The meaning that a title suggests."""

    meaning: Meaning = UNUSED
    basis: Basis = Basis.NONE
    qualifier: str = ""
    """The words before a label's title: `mimotext` in `MiMoText Label (fr)`."""


def roundtrip_title(scheme: str) -> str:
    """The title of an export's last column. It is file syntax, and so never translated."""
    return f"Other statements of <{scheme}> (do not edit)"


def scheme_in(title: str) -> str:
    """The scheme's URI in a title made by `roundtrip_title`, or `""` for any other title."""
    found = _ROUNDTRIP_TITLE.fullmatch(title.strip())
    return found[1] if found else ""


def is_titled_by_label(field: Field) -> bool:
    """Whether an export titles a field's columns by `field_title`, and not by its URI alone."""
    is_well_known = ns.prefixed(field.uri) != field.uri
    return field.is_defined or (bool(field.labels or field.name) and not is_well_known)


def field_title(field: Field, meaning: Meaning, languages: Sequence[str]) -> str:
    """A title such as `Motto (es) [text: <…>@es]`, of which only the square brackets are read."""
    label = field.label(languages).text if field.labels else field.name
    label = "" if scheme_in(label := shortened(tidy(label))) else label
    language = meaning.language and f"({meaning.language})"
    return " ".join(filter(None, [label, language, f"[{meaning.kind}: {meaning}]"]))


def guess(title: str, prefixes: Mapping[str, str] = PREFIXES) -> Guess:
    """Guesses the meaning of a column from its title alone."""
    if scheme_in(title):
        return Guess(Meaning(OTHER_STATEMENTS), Basis.SYNTAX)
    if title.endswith("]") and (found := _FIELD_TITLE.search(title[-3100:])):
        with suppress(CellError):
            meaning = parse_meaning(found[2], prefixes)
            if meaning.is_property and not is_fixed(meaning.target):
                return Guess(replace(meaning, kind=found[1].lower()), Basis.SYNTAX)
    if len(title) > 500:
        return Guess()
    for text in (title, title := unicodedata.normalize("NFKC", title).strip(" *:\ufeff\u200b")):
        with suppress(CellError):
            meaning = parse_meaning(text, prefixes)
            is_address = "://" in text and "<" not in text and meaning == Meaning(meaning.target)
            is_known = not is_address or meaning.target.startswith(tuple(ns.PREFIX_OF))
            if meaning.is_property and is_known and (":" in text or "=" in text):
                return Guess(meaning, Basis.SYNTAX)
    return _guess_from_words(title) if len(title) <= 80 else Guess()


def words_of(title: str) -> list[str]:
    """A title's words, folded and with camel case split."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title.replace("(s)", ""))
    return re.findall(r"[^\W_]+", fold(spaced))


def level_rank(title: str) -> int:
    """A level column's depth: the number in `Level 2`, or how often `Subcategory` says `sub`."""
    digits = re.search(r"\d{1,6}", title)
    return int(digits[0]) if digits else title.lower().count("sub")


def _phrase_key(words: list[str]) -> str:
    """A look-up key that is the same for `altLabel`, `Alt labels` and `ALTLABEL`."""
    return "".join(word.removesuffix("s") for word in words)


_MEANING_OF = {
    _phrase_key(phrase.split()): parse_meaning(meaning)
    for meaning, phrases in _PHRASES.items()
    for phrase in phrases.split(", ")
}


@lru_cache(maxsize=4096)
def _guess_from_words(title: str) -> Guess:
    readings = list(language_readings(title))
    # Run together, "Term (es)" would be the French "Termes". But "Term (ID)" is not Indonesian.
    is_in_language = any(tag != "id" and _meaning_of_phrase(words) for words, tag in readings)
    if not is_in_language and (meaning := _meaning_of_phrase(words_of(title))):
        return Guess(meaning, Basis.WORDS)
    for words, tag in readings:
        if meaning := _meaning_of_phrase(words):
            takes_language = meaning.is_property or meaning.target == LEVEL
            return Guess(replace(meaning, language=tag), Basis.WORDS) if takes_language else Guess()
    # "Exact match (AAT)" says where the URIs are from.
    if (
        meaning := _meaning_of_phrase(words_of(title.partition("(")[0]))
    ) and meaning.target in ns.MAPPINGS:
        return Guess(meaning, Basis.WORDS)
    for words, tag in [*readings, (words_of(title), "")]:
        if hint := _hint(words, tag):
            return hint
    return Guess()


def _meaning_of_phrase(words: list[str]) -> Meaning | None:
    """The meaning of a known phrase, also with a number (`Synonym 2`) or a key (`Parent ID`)."""
    for key in (_phrase_key(words), "".join(words), "".join(words).removesuffix("es")):
        if key in _MEANING_OF:
            return _MEANING_OF[key]
    if _LEVEL.fullmatch("".join(words)):
        return Meaning(LEVEL)
    if numbered := re.fullmatch(r"(.*\D) ?\d\d?", " ".join(words)):
        found = _meaning_of_phrase(numbered[1].split())
        if found and found.is_property and found.target != ns.PREF_LABEL:
            return found
    if len(words) > 1 and words[0] in PREFIXES:
        with suppress(CellError):
            named = parse_meaning(f"{words[0]}:{''.join(words[1:])}")
            if words[0] == "skos" or named.target == ns.TYPE or named in _MEANING_OF.values():
                return named
    for last in (words[-1:], words[-2:]):
        lookup, first = _LOOKUPS.get(_phrase_key(last)), words[: len(words) - len(last)]
        found = _meaning_of_phrase(first) if first and lookup is not None else None
        if found and found.target in (ns.BROADER, ns.NARROWER, ns.RELATED):
            return replace(found, lookup=lookup or found.lookup)
    return None


def _hint(words: list[str], tag: str) -> Guess | None:
    """A weak guess, for titles such as `Category`, `French` or `Project label`."""
    if _CATEGORY.fullmatch("".join(words)) or "".join(words) in (*_DEPTH_TITLES, *_PATH_TITLES):
        return Guess(Meaning(LEVEL, tag), Basis.HINT)
    qualifier = " ".join(words[:-1])
    is_label = words[-1:] in (["label"], ["term"], ["name"]) and len(words) <= 5
    is_other = any(word in _MEANING_OF for word in words[:-1]) or _OTHER_KIND_OF_NAME.search(
        qualifier
    )
    if (tag and not words) or (is_label and not is_other):
        return Guess(Meaning(ns.PREF_LABEL, tag), Basis.HINT, qualifier)
    return None


def language_readings(title: str) -> Iterator[tuple[list[str], str]]:
    """Yields each way to read a title as some words and a language tag."""
    if (found := _BRACKETS.fullmatch(title)) and (tag := _language_tag(found[2] or found[3], True)):
        # "(old)", "(new)" and "(alt)" are all codes of languages.
        is_word = (found[2] or "").strip().lower() == tag and len(tag) == 3
        if "@" in title or not is_word or tag in _ONLY_THREE_LETTERS:
            yield words_of(found[1]), tag
    pieces = re.split(r"([\s_:./-]+|(?<=[a-z])(?=[A-Z]))", title)
    for size in (1, 3):
        ends = [(pieces[-size:], pieces[:-size])]
        # "La definición" is not in Latin.
        if not (len(pieces[0]) == 2 and pieces[0].istitle()):
            ends.append((pieces[:size], pieces[size:]))
        for named, rest in ends:
            if tag := _language_tag("".join(named), False):
                # "Término en inglés", but not "Label en fr".
                linking = ("in", "en") if len("".join(named)) > 3 else ("in",)
                yield [x for x in words_of("".join(rest)) if x not in linking], tag


@lru_cache(maxsize=4096)
def _language_tag(text: str, is_marked: bool) -> str:
    """The tag of the language that a part of a title names, or `""`.

    Most short words are some language's code, so only the common forms count, unless the part is
    marked by brackets or `@`.
    """
    text = text.strip()
    if not re.fullmatch(r"[^\W\d]{2,}([- ]\w+){0,2}", text):
        return ""
    is_word = text.lower() in _WORDS_LIKE_CODES or (
        len(text) == 3 and text.lower() not in _COMMON_THREE_LETTER_CODES
    )
    if is_word and not is_marked:
        return ""
    tag = tag_for(text) or ""
    return (
        tag
        if is_marked or len(tag.partition("-")[0]) == 2 or tag in _COMMON_THREE_LETTER_CODES
        else ""
    )
