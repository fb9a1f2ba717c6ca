"""A list with one concept a line, whose levels are shown by indents, bullets or numbers."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ...skos import namespaces as ns
from ...skos.errors import VocabError
from ...skos.messages import message
from ...skos.text import is_blank_text, without_controls
from .entries import Entry, repeated, same_text

# Word's bullets reach the clipboard as the letter o, or as private characters of symbol fonts.
_BULLET = r"[-*+#.·–—]+(?: [-.·]+)*(?=\s)|[•◦▪▫■□●○‣⁃➢§\uf000-\uf0ff]|o(?=\t)"
_NUMBER = r"\(?(?:\d{1,4}|[a-zA-Z]|[ivxlIVXL]{2,7})[.)](?=\s)"
_CODE = r"[A-Z]{0,3}\d[\w.]*(?=\s)"
MARKER = re.compile(f"(?:{_BULLET}|{_NUMBER}|{_CODE})")
"""Whatever can stand before a label. A text to match must go on after it."""

_TAB_WIDTH = 8


@dataclass
class _Line:
    number: int
    indent: int
    text: str
    marker: str = ""
    """Its kind of bullet or number. Without indents, each new kind is one level deeper."""
    notation: str = ""


def read_list(lines: Sequence[tuple[int, str]], has_notations: bool) -> list[Entry]:
    """The branch of these numbered lines. With `has_notations`, a first word can be a notation."""
    parsed = [_without_bullet(number, text) for number, text in lines]
    if not (is_coded := _take_codes(parsed, has_notations)):
        _take_numbers(parsed)
    if len({line.indent for line in parsed}) > 1:
        depths = _depths_by_indent(parsed)
    else:
        depths = _depths_by_code(parsed) if is_coded else _depths_by_marker(parsed)
    levels: list[dict[str, Entry]] = [{}]
    top = Entry("")
    path = [top]
    for line, depth in zip(parsed, depths, strict=True):
        del path[depth + 1 :], levels[depth + 1 :]
        entry = Entry(" ".join(line.text.split()), line.number)
        if line.notation:
            entry.values.append((ns.NOTATION, "", line.notation))
        if (twin := levels[-1].setdefault(same_text(entry.label), entry)) is not entry:
            raise repeated(twin, line.number)
        path[-1].children.append(entry)
        path.append(entry)
        levels.append({})
    return top.children


def read_typed(text: str, has_notations: bool) -> Entry:
    """One row as it was typed. It is all label, unless it must begin with a notation."""
    words = without_controls(text).split()
    if is_blank_text("".join(words)):
        raise VocabError(message("pasted_nothing", "There is no label in this."))
    if has_notations and len(words) > 1 and re.search(r"\d", words[0]):
        return Entry(" ".join(words[1:]), values=[(ns.NOTATION, "", words[0])])
    return Entry(" ".join(words))


def _without_bullet(number: int, text: str) -> _Line:
    content = text.lstrip()
    line = _Line(number, len(text[: -len(content)].expandtabs(_TAB_WIDTH)), content)
    if (bullet := re.match(_BULLET, content)) and (rest := content[bullet.end() :].strip()):
        line.marker, line.text = bullet[0], rest
    return line


def _take_codes(lines: list[_Line], has_notations: bool) -> bool:
    """Read `1.2 Sonnet` as a notation and a label, if every line is like it. `14 lines` is not."""
    pattern = r"\S*\d\S*(?=\s)|\S+(?=\t)" if has_notations else _CODE
    found = [x for line in lines if (x := re.match(pattern, line.text.rstrip()))]
    codes = [each[0].rstrip(".") for each in found]
    extends_another = any(x.rpartition(".")[0] in codes for x in codes)
    is_column = all(re.match(r"\S*[^\s.)]\t", line.text) for line in lines)
    if len(found) < len(lines) or not (has_notations or extends_another or is_column):
        return False
    for line, match, code in zip(lines, found, codes, strict=True):
        line.notation, line.text = code, line.text[match.end() :]
    return True


def _take_numbers(lines: list[_Line]) -> None:
    """Drop `1.` and `a)`, if they count from the beginning. `19. Jahrhundert` does not."""
    found = [(line, x) for line in lines if (x := re.match(_NUMBER, line.text.rstrip()))]
    counters = [match[0].strip("(.)") for _, match in found]
    if len(found) < 2 or counters[0].lower() not in ("1", "a", "i"):
        return
    # Initials, as in a list of authors, do not go on counting.
    if counters[0].isalpha() and not {"b", "ii", "1"} & {each.lower() for each in counters}:
        return
    last_letter = ""
    for (line, match), counter in zip(found, counters, strict=True):
        is_next_letter = (
            len(counter) == len(last_letter) == 1 and ord(counter) == ord(last_letter) + 1
        )
        if counter.isdecimal():
            kind = "1"
        elif not counter.lower().strip("ivxl") and not is_next_letter:
            kind = "i"
        else:
            kind, last_letter = "a", counter
        line.marker = match[0].replace(counter, kind.upper() if counter.isupper() else kind)
        line.text = line.text[match.end() :]


def _depths_by_indent(lines: list[_Line]) -> list[int]:
    indents: list[int] = []
    depths = []
    for line in lines:
        if indents and indents[0] < line.indent < indents[-1] and line.indent not in indents:
            raise VocabError(
                message(
                    "pasted_indent",
                    'Line %(line)s, "%(label)s", is indented like no line above it, so its level '
                    "is not clear. Line it up with its siblings.",
                    line=str(line.number),
                    label=line.text.strip(),
                )
            )
        indents = [*(each for each in indents if each < line.indent), line.indent]
        depths.append(len(indents) - 1)
    return depths


def _depths_by_marker(lines: list[_Line]) -> list[int]:
    markers: list[str] = []
    depths = []
    for line in lines:
        if line.marker in markers:
            del markers[markers.index(line.marker) :]
        else:
            # `#` stands above `##`, and a line without a marker above all others.
            markers = [each for each in markers if not each.startswith(line.marker)]
        markers.append(line.marker)
        depths.append(len(markers) - 1)
    return depths


def _depths_by_code(lines: list[_Line]) -> list[int]:
    codes: list[str] = []
    depths = []
    for line in lines:
        codes = [*(each for each in codes if line.notation.startswith(f"{each}.")), line.notation]
        depths.append(len(codes) - 1)
    return depths
