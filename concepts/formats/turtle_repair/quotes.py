"""Finding where a text begins and ends, and mending its quotes."""

import re
from collections.abc import Callable

from ...skos.languages import is_registered
from ...skos.messages import Message, message
from .draft import Draft, shown, wrote
from .tokens import LINE_END, NAME, SPACE, Kind, Token, UnclearError

# Double quotes, and single ones. A text may open and close with any two of one family.
_FAMILIES = ('"“”„‟«»″＂', "'‘’‚‹›`´")
QUOTES = "".join(_FAMILIES)
_STOPS = {q: re.compile(rf"\\[^\r\n]|[{family}\r\n]|\Z") for family in _FAMILIES for q in family}
_NEXT_QUOTE = {q: re.compile(rf"[{family}]") for family in _FAMILIES for q in family}
_SHORT = re.compile(r""""(?:[^"\\\r\n]|\\[^\r\n])*+"|'(?:[^'\\\r\n]|\\[^\r\n])*+'""")
_LONG = re.compile(r"""(["'])\1\1(?:(?!\1\1\1)[^\\]|\\.)*+\1\1\1""", re.DOTALL)
_CURLY_LONG = re.compile(r'[“”"]{3}([^“”"]++)[“”"]{3}')
_TAG = r"[A-Za-z]{2,3}(?:[-_][A-Za-z0-9]{2,8}){0,3}"
_CLOSE = rf"{SPACE}*+(?:[;,.\])；，]|#[^{QUOTES}\r\n]*+{LINE_END}|{LINE_END})"
_AFTER_TEXT = re.compile(
    rf"{SPACE}*+[@^]|(?:{SPACE}*+{_TAG})?{_CLOSE}"
    rf"|{SPACE}++(?:[{QUOTES}<\[(#]|//|{NAME}|a\s++(?:<|{NAME})|\d++{_CLOSE})"
)
_SUFFIX = rf"@ ?{_TAG}|\^\^(?:<[^\s<>]++>|\w*+:\w++)"
_LOOKS_LIKE_TURTLE = re.compile(
    rf"@{_TAG}{SPACE}*+(?:[;,\r\n]|\.(?!\w))|\^\^|[;,.]\s++#|(?:pref|alt|hidden)Label\s++\S*+\Z"
    rf"|(?:[;,\r\n]|\s\.|\A){SPACE}*+(?:<\w++:|@prefix|(?i:skos):|(?!https?:){NAME}|a\s++{NAME})|\s[;,.][\r\n]"
)
_UNCLOSED = re.compile(rf"(?:({_SUFFIX}){SPACE}*+[;,.]?|[;,]|(?<=\s)\.)\Z")
_BEFORE_TAG = re.compile(rf"([^{_FAMILIES[0]}@\r\n]++)@({_TAG}) ?[,;] ++(?:[\"“]\w|{NAME})")
_NEXT_LINE = re.compile(rf"(?:\s|#[^\r\n]*+)*+(?:[{QUOTES}<\[\]@]|{NAME}|https?:|a\s|\Z)")
_TAGGED = re.compile(rf"([^{_FAMILIES[0]}@;,<>#\r\n]++)@({_TAG})(?={_CLOSE})")
_UNTAGGED = re.compile(rf"[^{_FAMILIES[0]}@;,<>#\[\]\r\n]++")
_ESCAPE = re.compile(r"""\\(?:[tbnrf"'\\]|u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|(.|\Z))""", re.DOTALL)
_UNESCAPED = re.compile(r'(\\.)|"', re.DOTALL)


def quoted(draft: Draft, start: int) -> Token:
    """The text that opens with the quote at `start`."""
    text = draft.text
    if text.startswith(('"""', "'''"), start):
        found = _LONG.match(text, start)
        if found and _AFTER_TEXT.match(text, found.end()):
            return _well_formed(draft, start, found.end(), 3)
        raise UnclearError(
            message(
                "slip_long_text_not_closed",
                "this text opens with three quotes. Close it with three.",
            )
        )
    if (found := _SHORT.match(text, start)) and _AFTER_TEXT.match(text, found.end()):
        return _well_formed(draft, start, found.end(), 1)
    if (found := _CURLY_LONG.match(text, start)) and _AFTER_TEXT.match(text, found.end()):
        return _requoted(draft, start, found.end(), found[1], _curly_triple_quotes)
    if (found := _BEFORE_TAG.match(text, start + 1)) and is_registered(found[2]):
        inside = found[1].rstrip()
        if inside and not any(quote in inside for quote in QUOTES):
            return _requoted(draft, start, start + 1 + len(inside), inside, _no_closing_quote)
    end, is_closed = _closing_quote(text, start, start + 1, text[start])
    if not is_closed:
        return _over_lines(draft, start, end) or _unclosed(draft, start, end)
    inside, pair = text[start + 1 : end], text[start] + text[end]
    if pair in ("«»", "‹›") and inside[:1].isspace() and inside[-1].isspace():
        inside = inside.strip()
    fault = _inner_quotes if pair in ('""', "''") else _curly_quotes
    return _requoted(draft, start, end + 1, inside, fault)


def unquoted(draft: Draft, start: int, is_expected: bool) -> Token | None:
    """Bare words as a text, if a closing quote, a language or the property shows them to be one."""
    text = draft.text
    if (found := _TAGGED.match(text, start)) and is_registered(found[2].replace("_", "-")):
        inside = found[1].rstrip()
        if inside[-1] in QUOTES:
            return _requoted(draft, start, start + len(inside), inside[:-1], _no_opening_quote)
        return _requoted(draft, start, start + len(inside), inside, _no_quotes)
    end, is_closed = _closing_quote(text, start, start, '"')
    if is_closed:
        return _requoted(draft, start, end + 1, text[start:end], _no_opening_quote)
    if is_expected and (found := _UNTAGGED.match(text, start)):
        inside, rest = found[0].rstrip(), text[found.end() : end].strip()
        if rest == ";" or (not rest and inside.endswith(" .")):
            inside = inside if rest else inside[:-1].rstrip()
            if inside and inside[-1] not in QUOTES and not re.search(NAME, inside):
                return _requoted(
                    draft, start, start + len(inside), inside, _no_quotes, open_ended=True
                )
    return None


def _closing_quote(text: str, start: int, position: int, opener: str) -> tuple[int, bool]:
    """Where the text ends, and whether that is at a quote and not at the end of the line.

    The closing quote is the first that pairs with no inner one and has Turtle after it.
    """
    depth = 0
    for stop in _STOPS[opener].finditer(text, position):
        at, quote = stop.start(), stop[0]
        if quote in "\r\n":
            break
        if quote[0] == "\\":
            continue
        opens = at == start + 1 or text[at - 1].isspace() or text[at - 1] in "([/"
        if not depth and not (opens and quote in "“„«‘") and _AFTER_TEXT.match(text, at + 1):
            return at, True
        if quote in "«„" or (opens and quote not in "”»’"):
            depth += 1
        elif depth:
            depth -= 1
        elif opener in _FAMILIES[0]:
            raise _unclear_ends()
    if depth:
        raise _unclear_ends()
    return at, False


def _over_lines(draft: Draft, start: int, line_end: int) -> Token | None:
    """The text at `start`, if its closing quote is on a later line."""
    text = draft.text
    found = _NEXT_QUOTE[text[start]].search(text, line_end)
    if not found or not _AFTER_TEXT.match(text, found.end()):
        return None
    inside = text[start + 1 : found.start()]
    if inside[-1].isspace() or _LOOKS_LIKE_TURTLE.search(inside):
        return None
    return _requoted(draft, start, found.end(), inside, _line_break)


def _unclosed(draft: Draft, start: int, line_end: int) -> Token:
    """The text at `start` that has no closing quote, if the rest of the line shows its end."""
    line = draft.text[start + 1 : line_end].rstrip()
    found = _UNCLOSED.search(line)
    inside = line[: found.start()].rstrip() if found else ""
    if (
        not found
        or not inside
        or inside[-1] in QUOTES
        or not _NEXT_LINE.match(draft.text, line_end)
    ):
        raise UnclearError(
            message("slip_text_end_unclear", 'this text has no closing quote. Put " where it ends.')
        )
    end = start + 1 + len(inside)
    return _requoted(draft, start, end, inside, _no_closing_quote, open_ended=not found[1])


def _well_formed(draft: Draft, start: int, end: int, width: int) -> Token:
    inside = draft.text[start + width : end - width]
    if (escaped := _escaped(draft, start, inside)) != inside:
        draft.edit(start + width, end - width, escaped)
    return Token(Kind.TEXT, start, end, inside)


def _requoted(
    draft: Draft,
    start: int,
    end: int,
    inside: str,
    fault: Callable[[str], Message],
    open_ended: bool = False,
) -> Token:
    """Put proper quotes around `inside`. `fault` words the cause, given what was typed."""
    is_doubled = len(inside) > 1 and inside[0] in QUOTES and inside[-1] in QUOTES
    may_end_in_tag = open_ended and inside.endswith(draft.languages)
    if is_doubled or may_end_in_tag or '""' in inside or _LOOKS_LIKE_TURTLE.search(inside):
        raise _unclear_ends()
    quote = '"""' if "\n" in inside or "\r" in inside else '"'
    new = quote + _UNESCAPED.sub(lambda x: x[1] or '\\"', _escaped(draft, start, inside)) + quote
    draft.mend(start, end, new, fault(shown(draft.text[start:end])), wrote(shown(new)))
    return Token(Kind.TEXT, start, end, inside, open_ended=open_ended)


def _escaped(draft: Draft, start: int, inside: str) -> str:
    """The text with its backslashes doubled, if none of them can be meant as an escape."""
    after = [found[1] for found in _ESCAPE.finditer(inside)]
    if all(x is None for x in after):
        return inside
    if not all(x and x not in "uUx" and (x.isalnum() or x == " ") for x in after):
        raise UnclearError(
            message(
                "slip_backslash_unclear",
                "a backslash here has no meaning. Remove it, or write \\\\ to keep it.",
            )
        )
    cause = message("slip_backslash", "%(text)s has a single backslash.", text=shown(inside))
    draft.note(start, cause, message("mend_backslash", "Wrote \\\\ for each \\."))
    return inside.replace("\\", "\\\\")


def _unclear_ends() -> UnclearError:
    return UnclearError(
        message(
            "slip_text_unclear",
            'it is not clear where this text begins and ends. Put one " at each end, and write \\"'
            " for a quote inside it.",
        )
    )


def _curly_quotes(text: str) -> Message:
    return message(
        "slip_curly_quotes",
        "%(text)s has curly quotes (%(opening)s %(closing)s) where Turtle needs straight ones.",
        text=text,
        opening=text[0],
        closing=text[-1],
    )


def _curly_triple_quotes(text: str) -> Message:
    return message("slip_curly_triple_quotes", "%(text)s has curly quotes.", text=text)


def _inner_quotes(text: str) -> Message:
    return message("slip_inner_quotes", "%(text)s has quotes inside its quotes.", text=text)


def _no_quotes(text: str) -> Message:
    return message("slip_no_quotes", "%(text)s has no quotes.", text=text)


def _no_opening_quote(text: str) -> Message:
    return message("slip_no_opening_quote", "%(text)s has no opening quote.", text=text)


def _no_closing_quote(text: str) -> Message:
    return message("slip_no_closing_quote", "%(text)s has no closing quote.", text=text)


def _line_break(text: str) -> Message:
    return message("slip_line_break", "%(text)s runs over more than one line.", text=text)
