"""From the bytes of a file to its text, a piece at a time."""

import codecs
import io
import re
from collections.abc import Iterator
from typing import IO

from ..skos.errors import ReadError
from .archives import MAX_BYTES, ZIP, head_of, pieces_of
from .code_pages import is_safe_to_assume, likely_encodings

__all__ = ["MAX_BYTES", "choose_encoding", "text_of_bytes", "text_pieces"]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""")
_WORD = re.compile(rb"[0-9@-\xff]{1,60}")
_TAG = re.compile(rb"""(?:@|\(|lang=["']|language": ?")([a-z]{2})\b""")
_WORDS_SAMPLED = 300


def text_of_bytes(data: bytes, file: str, encoding: str = "") -> tuple[str, list[str]]:
    """The text, and what its reader should know about its encoding."""
    stream = io.BytesIO(data)
    encoding, remarks = choose_encoding(stream, file, encoding)
    return "".join(text_pieces(stream, file, encoding)), remarks


def choose_encoding(stream: IO[bytes], file: str, given: str = "") -> tuple[str, list[str]]:
    """By a mark, the user's word or an XML declaration; else UTF-8; else by its words."""
    head = head_of(stream)
    if head.startswith(ZIP):
        raise ReadError(file, "this is an office document, not an RDF file.")
    if stated := _marked(head) or given:
        return stated, []
    declared = _declared(head)
    try:
        is_ascii = {piece.isascii() for piece in text_pieces(stream, file, "utf-8")} <= {True}
    except ReadError as error:
        return (declared, []) if declared else _legacy(stream, error)
    # Accented letters in another encoding all but never happen to be valid UTF-8.
    if declared and not is_ascii:
        return "utf-8", ["The file declares another encoding, but is UTF-8 and was read so."]
    return declared or "utf-8", []


def text_pieces(stream: IO[bytes], file: str, encoding: str) -> Iterator[str]:
    stream.seek(0)
    line = 1
    try:
        b"\0\0\0\0".decode(encoding, errors="ignore")
        for number, piece in enumerate(codecs.iterdecode(pieces_of(stream), encoding)):
            yield piece if number else piece.lstrip("\ufeff")
            line += piece.count("\n")
    except UnicodeDecodeError as error:
        line += error.object.count(b"\n", 0, error.start)
        cause = f"the byte 0x{error.object[error.start]:02X} is not {encoding.upper()} text."
        raise ReadError(file, f"{cause} Save the file as UTF-8.", line) from None
    except (LookupError, ValueError):
        raise ReadError(file, f"the encoding {encoding} is unknown. Save it as UTF-8.", 1) from None


def _marked(head: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    if head[0:1] == head[2:3] == b"\0":
        return "utf-16-be"
    return "utf-16-le" if head[1:2] == head[3:4] == b"\0" else None


def _declared(head: bytes) -> str | None:
    found = _DECLARED.match(head)
    # A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    if not found or found[1].lower().startswith(b"utf"):
        return None
    # Files that say Latin-1 have Windows' quotation marks, where Latin-1 has control codes.
    return "windows-1252" if found[1].lower() == b"iso-8859-1" else found[1].decode()


def _legacy(stream: IO[bytes], not_utf8: ReadError) -> tuple[str, list[str]]:
    stream.seek(0)
    words: dict[bytes, None] = {}
    tags: set[bytes] = set()
    for piece in pieces_of(stream):
        tags.update(_TAG.findall(piece))
        if not piece.isascii():
            words |= {word: None for word in _WORD.findall(piece) if not word.isascii()}
        if len(words) >= _WORDS_SAMPLED:
            break
    sample = [word for word in words if len(word) < 60][:_WORDS_SAMPLED]
    in_utf8 = sum("\ufffd" not in word.decode(errors="replace") for word in sample)
    if not sample or in_utf8 > len(sample) // 10 or b"\0" in head_of(stream):
        raise not_utf8
    found = likely_encodings(sample, {tag.decode() for tag in tags})
    word = next((x for x in sample if len({x.decode(each) for each in found}) > 1), sample[0])
    readings = [f'{each} ("{word.decode(each)}")' for each in found]
    if not is_safe_to_assume(found):
        doubt = f"It could be {' or '.join(readings)}. " if found else ""
        raise ReadError(
            not_utf8.file, f"{not_utf8.cause} {doubt}Or name its encoding.", not_utf8.line
        )
    others = f" It could also be {' or '.join(readings[1:3])}." if readings[1:] else ""
    remark = f"The file is not UTF-8, and was read as {readings[0]}.{others}"
    return found[0], [f"{remark} If that is wrong, name its encoding."]
