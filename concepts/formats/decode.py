"""From the bytes of a file to its text, a piece at a time."""

import codecs
import io
import re
from collections.abc import Iterator
from functools import reduce
from typing import IO

from ..skos.errors import ReadError
from ..skos.messages import Message, message
from .archives import MAX_BYTES, ZIP, head_of, pieces_of
from .code_pages import is_safe_to_assume, likely_encodings

__all__ = ["MAX_BYTES", "choose_encoding", "text_of_bytes", "text_pieces"]

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""")
_WORD = re.compile(rb"[0-9@-\xff]{1,60}")
_LANGUAGE_TAG = re.compile(rb"""(?:@|\(|lang=["']|language": ?")([a-z]{2})\b""")
_WORDS_SAMPLED = 300


def text_of_bytes(data: bytes, file: str, encoding: str = "") -> tuple[str, list[str]]:
    """The text of a file, and remarks on how its encoding was chosen."""
    stream = io.BytesIO(data)
    encoding, remarks = choose_encoding(stream, file, encoding)
    return "".join(text_pieces(stream, file, encoding)), remarks


def choose_encoding(stream: IO[bytes], file: str, given: str = "") -> tuple[str, list[str]]:
    """The encoding of a file, and remarks on how it was chosen.

    A byte-order mark counts first, then `given`, then valid UTF-8, then an XML declaration.
    Without any of those, the encoding is guessed from the words.
    """
    head = head_of(stream)
    if head.startswith(ZIP):
        cause = message("office_document", "this is an office document, not an RDF file.")
        raise ReadError(file, cause)
    if stated := _marked_encoding(head) or given:
        return stated, []
    declared = _declared_encoding(head)
    try:
        is_ascii = {piece.isascii() for piece in text_pieces(stream, file, "utf-8")} <= {True}
    except ReadError as error:
        return (declared, []) if declared else _guessed_encoding(stream, error)
    # Accented letters in another encoding all but never happen to be valid UTF-8.
    if declared and not is_ascii:
        remark = message(
            "encoding_misdeclared",
            "The file declares another encoding, but is UTF-8 and was read so.",
        )
        return "utf-8", [remark]
    return declared or "utf-8", []


def text_pieces(stream: IO[bytes], file: str, encoding: str) -> Iterator[str]:
    """The decoded file, a piece at a time and without a byte-order mark."""
    stream.seek(0)
    line = 1
    try:
        # This refuses codecs that are not for text, such as "zlib".
        b"\0\0\0\0".decode(encoding, errors="ignore")
        for number, piece in enumerate(codecs.iterdecode(pieces_of(stream), encoding)):
            yield piece if number else piece.lstrip("\ufeff")
            line += piece.count("\n")
    except UnicodeDecodeError as error:
        line += error.object.count(b"\n", 0, error.start)
        cause = message(
            "undecodable_byte",
            "the byte %(byte)s is not %(encoding)s text. Save the file as UTF-8.",
            byte=f"0x{error.object[error.start]:02X}",
            encoding=encoding.upper(),
        )
        raise ReadError(file, cause, line) from None
    except (LookupError, ValueError):
        cause = message(
            "encoding_unknown",
            "the encoding %(encoding)s is unknown. Save it as UTF-8.",
            encoding=encoding,
        )
        raise ReadError(file, cause, 1) from None


def _marked_encoding(head: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return encoding
    if head[0:1] == head[2:3] == b"\0":
        return "utf-16-be"
    return "utf-16-le" if head[1:2] == head[3:4] == b"\0" else None


def _declared_encoding(head: bytes) -> str | None:
    """The encoding that an XML declaration names, unless it is one of Unicode's."""
    found = _XML_ENCODING.match(head)
    # A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    if not found or found[1].lower().startswith(b"utf"):
        return None
    # Files that say Latin-1 have Windows' quotation marks, where Latin-1 has control codes.
    return "windows-1252" if found[1].lower() == b"iso-8859-1" else found[1].decode()


def _guessed_encoding(stream: IO[bytes], not_utf8: ReadError) -> tuple[str, list[str]]:
    """The legacy encoding that a sample of the words points to, with a remark that names it."""
    stream.seek(0)
    words: dict[bytes, None] = {}
    tags: set[bytes] = set()
    for piece in pieces_of(stream):
        tags.update(_LANGUAGE_TAG.findall(piece))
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
        raise ReadError(not_utf8.file, _ask_for_encoding(not_utf8.cause, readings), not_utf8.line)
    return found[0], [_remark_on_guess(readings[0], readings[1:3])]


def _ask_for_encoding(cause: str, readings: list[str]) -> Message:
    if not readings:
        return message("encoding_not_found", "%(cause)s Or name its encoding.", cause=cause)
    return message(
        "encoding_in_doubt",
        "%(cause)s It could be %(readings)s. Or name its encoding.",
        cause=cause,
        readings=reduce(_either, readings),
    )


def _remark_on_guess(reading: str, others: list[str]) -> Message:
    if not others:
        return message(
            "encoding_guessed",
            "The file is not UTF-8, and was read as %(reading)s. If that is wrong, name its"
            " encoding.",
            reading=reading,
        )
    return message(
        "encoding_guessed_among_others",
        "The file is not UTF-8, and was read as %(reading)s. It could also be %(others)s. If that"
        " is wrong, name its encoding.",
        reading=reading,
        others=reduce(_either, others),
    )


def _either(one: str, other: str) -> str:
    return message("either_encoding", "%(one)s or %(other)s", one=one, other=other)
