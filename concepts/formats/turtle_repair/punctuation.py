"""The marks between terms, which follow from each term's role: subject, property or value.

A run with the length that its mark calls for is left alone. In any other, the roles come from
what is known of the names, and the layout must agree.
"""

import re

from ...skos.namespaces import PREF_LABEL, TYPE
from .draft import Draft, shown
from .runs import Block, Run, blocks_of
from .tokens import Kind, Token, UnclearError
from .usage import TERMS_AFTER, Usage
from .vocabulary import LINKS, is_common_property

_BREAK = re.compile(r"\r\n?|\n")
_INDENT = re.compile(r"[\r\n]([^\S\r\n]*+)\Z")
_NODES = (Kind.IRI, Kind.BLANK, Kind.LIST)
_BEFORE = {".": "a new subject", ";": "another property", ",": "another value"}


def punctuate(draft: Draft, tokens: list[Token]) -> None:
    blocks = blocks_of(draft, tokens)
    usage = Usage(blocks)
    for block in blocks:
        if block.opener and block.opener.value == "(":
            _punctuate_list(draft, block)
        else:
            _Reading(draft, usage, block).read()


def _punctuate_list(draft: Draft, block: Block) -> None:
    for mark in (mark for run in block.runs for mark in run.marks):
        cause = f'"{mark.value}" stands in a list, whose members are parted by spaces.'
        if mark.value == "," and not draft.text[mark.end : mark.end + 1].isdigit():
            draft.mend(mark.start, mark.end, " ", cause, "Removed it.")
        else:
            draft.refuse(mark.start, f'{cause} Remove it, or close the list with ")".')


class _Reading:
    def __init__(self, draft: Draft, usage: Usage, block: Block) -> None:
        self.draft, self.usage, self.block = draft, usage, block
        self.verb = ""
        self.last: Token | None = None
        self.languages: set[str] = set()
        self.subject_indent = self.verb_indent = 0
        self.is_typed = self.is_lost = False

    def read(self) -> None:
        for run in self.block.runs:
            if not run.terms:
                self._end(run.marks)
            elif any(term.kind == Kind.UNREAD for term in run.terms):
                self.is_lost = True
            elif self._is_well_formed(run):
                self._check_layout(run.terms)
                self._tidy(run.marks, self.block.mark_before(run), run is self.block.runs[0])
                self._take(run.terms)
                self.is_lost = False
            elif not self.is_lost:
                self._reread(run)
        if self.block.runs[-1].terms:
            self._end([])

    def _is_well_formed(self, run: Run) -> bool:
        terms, mark = run.terms, self.block.mark_before(run)
        if mark == "." and self.block.opener:
            return False
        if mark == "." and len(terms) == 1:
            return terms[0].kind == Kind.BLANK and terms[0].value == "[…]"
        if len(terms) != TERMS_AFTER[mark]:
            return False
        if len(terms) > 1 and not self.usage.is_property(terms[-2]):
            return False
        return len(terms) < 3 or (
            terms[0].kind in _NODES
            and (is_common_property(terms[1].value) or not is_common_property(terms[0].value))
        )

    def _check_layout(self, terms: list[Token]) -> None:
        """Two slips can cancel out and parse, but then the layout says something else."""
        if self.is_lost or self.last is None or len(terms) == 1:
            return
        first, indent = terms[0], self._indent(self.last, terms[0])
        if len(terms) == 3:
            is_inside = indent is None or indent > self.verb_indent > self.subject_indent
            is_odd = is_inside and self._indent(first, terms[1]) is not None
            is_odd = is_odd and self._breaks(first) < 2
        else:
            is_odd = self._breaks(first) > 1 and indent == self.subject_indent
            is_odd = (
                is_odd and self.usage.is_class(terms[1]) and not is_common_property(first.value)
            )
        if is_odd:
            cause = f"{self._shown(first)} may or may not be a new subject. Check the marks around"
            self.draft.refuse(first.start, f"{cause} it, and indent it only if it is not one.")

    def _take(self, terms: list[Token]) -> None:
        """Move past a value, with its property and its subject if they are new."""
        if len(terms) == 3:
            self.subject_indent = self._indent(self.last, terms[0]) or 0
            self.verb_indent, self.is_typed = self.subject_indent, False
        if len(terms) > 1:
            indent = self._indent(terms[0] if len(terms) == 3 else self.last, terms[-2])
            self.verb_indent = self.verb_indent if indent is None else indent
            self.verb, self.languages = terms[-2].value, set()
            self.is_typed |= self.verb == TYPE
        self.last = terms[-1]
        self.languages.add(self.last.language)

    def _reread(self, run: Run) -> None:
        position, marks = 0, run.marks
        while position < len(run.terms):
            ahead = run.terms[position : position + 4]
            try:
                mark, length = self._next(ahead, marks)
            except UnclearError as error:
                self.draft.refuse(ahead[0].start, str(error))
                self.is_lost = True
                return
            terms = ahead[:length]
            self._put(mark, marks, terms[0])
            if mark == "." and length == 2:
                cause = f'"a" is missing before {self._shown(terms[1])}.'
                at = terms[1].start
                new = "a " if terms[0].end < at else " a "
                self.draft.mend(at, at, new, cause, 'Added "a".')
                terms.insert(1, Token(Kind.IRI, at, at, TYPE))
            self._take(terms)
            position, marks = position + length, []

    def _next(self, ahead: list[Token], marks: list[Token]) -> tuple[str, int]:
        """The mark that belongs before these terms, and how many of them it governs."""
        first, usage = ahead[0], self.usage
        typed = marks[-1].value if marks else ""
        if self._is_verb(ahead, typed):
            self._check_value(ahead)
            self._check_same_subject(first, typed)
            return ";", 2
        if first.kind in _NODES and len(ahead) > 1:
            is_untyped = usage.is_class(ahead[1]) and not usage.is_class(first)
            if (is_untyped or usage.is_property(ahead[1])) and self._is_subject(ahead, typed):
                if is_untyped:
                    return ".", 2
                self._check_value(ahead[1:])
                return ".", 3
            if self._starts_statement(typed) and len(ahead) > 2 and self._is_verb(ahead[1:], ""):
                return ".", 3
        if typed != "," or not (self.usage.is_no_property(first) or self._is_alike(first)):
            self._check_same_property(first, typed)
        return ",", 1

    def _is_verb(self, ahead: list[Token], typed: str) -> bool:
        if self.usage.is_property(ahead[0]):
            return True
        if self.usage.is_no_property(ahead[0]) or len(ahead) < 2 or self._starts_statement(typed):
            return False
        # A name that is used nowhere else is a property if a literal follows it on its line.
        indent = self._indent(self.last, ahead[0])
        return (
            ahead[1].kind not in _NODES
            and self._indent(ahead[0], ahead[1]) is None
            and (indent is None or indent > self.subject_indent or typed == ";")
        )

    def _starts_statement(self, typed: str) -> bool:
        return not self.block.opener and (typed == "." or self.last is None)

    def _is_subject(self, ahead: list[Token], typed: str) -> bool:
        """A name before a property is a new subject, or else the last value of a list."""
        if self._starts_statement(typed) and self.last is None:
            return True
        first, indent = ahead[0], self._indent(self.last, ahead[0])
        ends_line = self._indent(first, ahead[1]) is not None
        is_outdented = indent is not None and indent <= self.subject_indent
        stands_out = self._breaks(first) > 1 or self.verb_indent > self.subject_indent
        cannot_be_value = not self.last or not self.usage.are_alike(self.last, first)
        if not self.block.opener:
            if is_outdented and (stands_out or (not ends_line and typed != ",")):
                return True
            if typed == "." and (not ends_line or cannot_be_value or self._breaks(first) > 1):
                return True
            if not ends_line and cannot_be_value and ahead[1].value == TYPE:
                return True
        if typed == "," and indent is None and ahead[1].value != TYPE:
            return False
        if ends_line and typed != "." and not is_outdented and self._breaks(first) < 2:
            return False
        raise UnclearError(
            f"{self._shown(first)} may be a new subject or one more value."
            ' Put "." before it, or "," before it and ";" after it.'
        )

    def _check_value(self, ahead: list[Token]) -> None:
        if len(ahead) > 1 and not self.usage.is_property(ahead[1]):
            # A name that opens a line and has a property beside it is the next subject.
            opens_line = self._indent(ahead[0], ahead[1]) is not None
            if not (opens_line and len(ahead) > 2 and self.usage.is_property(ahead[2])):
                return
        raise UnclearError(f"{self._shown(ahead[0])} has no value. Give it one, or remove it.")

    def _check_same_subject(self, verb: Token, typed: str) -> None:
        if self.last is None and self.block.opener:
            return
        is_apart = self._breaks(verb) > 1 and (
            typed == "." or (typed != ";" and self._indent(self.last, verb) == self.subject_indent)
        )
        if self.last is None or is_apart or (typed == "." and verb.value == TYPE and self.is_typed):
            raise UnclearError(
                f"{self._shown(verb)} has no subject. Put one before it, or end the line above"
                ' with ";" if it belongs there.'
            )
        self._check_boundary(verb, typed, ";")

    def _check_same_property(self, value: Token, typed: str) -> None:
        last = self.last
        if (
            last is None
            or self._breaks(value) > 1
            or not self._is_alike(value)
            or (self.verb == PREF_LABEL and value.language in self.languages)
            or (last.kind == Kind.NUMBER and not typed)
            or (last.kind == Kind.TEXT and not self._are_two_texts(last, value))
        ):
            raise UnclearError(
                f'it is not clear what {self._shown(value)} belongs to. Put "," before it if it is'
                " one more value, or give it the property or value that it lacks."
            )
        self._check_boundary(value, typed, ",")

    def _is_alike(self, value: Token) -> bool:
        """Links can lead anywhere, so there a deeper indent stands in for a likeness."""
        if self.last is None:
            return False
        is_below = (self._indent(self.last, value) or 0) > self.verb_indent > self.subject_indent
        is_link = self.verb in LINKS and value.kind == Kind.IRI and not self.usage.is_class(value)
        return (is_link and is_below) or self.usage.are_alike(self.last, value)

    def _are_two_texts(self, first: Token, second: Token) -> bool:
        """Not one text in pieces or with quotes inside, nor the values of two properties."""
        if bool(first.language) != bool(second.language) or bool(first.iri) != bool(second.iri):
            return False
        if first.end == second.start or (first.value[-1:] == " " and not first.language):
            return False
        return bool(first.language) or (second.value[:1] != " " and second.start - first.end > 1)

    def _check_boundary(self, term: Token, typed: str, mark: str) -> None:
        if self.last and self.last.open_ended and typed != mark:
            raise UnclearError(
                f"it is not clear where {self._shown(self.last)} ends. Mark its end, and put"
                f' "{mark}" before {self._shown(term)}.'
            )

    def _put(self, mark: str, marks: list[Token], term: Token) -> None:
        if self.last is None:
            self._tidy(marks, mark, is_first=True)
        elif not marks:
            cause = f'"{mark}" is missing after {self._shown(self.last)}, before {_BEFORE[mark]}.'
            new = mark if mark == "," else f" {mark}"
            new += " " * (self.last.end == term.start)
            self.draft.mend(self.last.end, self.last.end, new, cause, f'Added "{mark}".')
        else:
            if (typed := marks[-1]).value != mark:
                cause = f'"{typed.value}" stands before {_BEFORE[mark]}, {self._shown(term)}.'
                new = mark + " " * (typed.end == term.start)
                self.draft.mend(typed.start, typed.end, new, cause, f'Changed it to "{mark}".')
            self._tidy(marks, mark, is_first=False)

    def _tidy(self, marks: list[Token], mark: str, is_first: bool) -> None:
        """Remove all but the last mark. Turtle allows any number of ";" before ";" and "."."""
        for extra in marks if is_first else marks[:-1]:
            if is_first or extra.value != ";" or mark == ",":
                cause = f'a "{extra.value}" too many.'
                new = " " if self.draft.text[marks[-1].end : marks[-1].end + 1].strip() else ""
                self.draft.mend(extra.start, extra.end, new, cause, "Removed it.")

    def _end(self, marks: list[Token]) -> None:
        if self.is_lost:
            return
        if self.last is None:
            self._tidy(marks, ".", is_first=True)
        elif self.block.opener:
            self._tidy([x for x in marks if x.value != ";"], ";", is_first=True)
        else:
            cause = f'the statement that ends with {self._shown(self.last)} has no "." after it.'
            if not marks:
                self.draft.mend(self.last.end, self.last.end, " .", cause, 'Added ".".')
            elif (typed := marks[-1]).value != ".":
                self.draft.mend(
                    typed.start, typed.end, ".", cause, f'Wrote "." for "{typed.value}".'
                )
            self._tidy(marks, ".", is_first=False)

    def _indent(self, before: Token | None, term: Token) -> int | None:
        """None unless the term is the first on its line."""
        start = max(before.end if before else 0, term.start - 200)
        found = _INDENT.search(self.draft.text, start, term.start)
        return len(found[1].expandtabs(4)) if found else None

    def _breaks(self, term: Token) -> int:
        start = self.last.end if self.last else term.start
        return len(_BREAK.findall(self.draft.text, start, term.start))

    def _shown(self, term: Token) -> str:
        start, end, text = term.start, term.end, self.draft.text
        return shown(text[start:end] if end - start < 200 else text[start : start + 90] + "…")
