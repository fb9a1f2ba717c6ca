"""Mending the marks between terms, by each term's role: subject, property or value.

A run with the length that its mark calls for is left alone. In any other, the roles come from
what is known of the names, and the layout must agree.
"""

import re

from ...skos.messages import Message, message
from ...skos.namespaces import PREF_LABEL, TYPE
from .common_terms import LINKS, is_common_property
from .draft import Draft, removed, shown
from .runs import Block, Run, blocks_of
from .tokens import Kind, Token, UnclearError
from .usage import TERMS_AFTER, Usage

_BREAK = re.compile(r"\r\n?|\n")
_INDENT = re.compile(r"[\r\n]([^\S\r\n]*+)\Z")
_NODES = (Kind.IRI, Kind.BLANK, Kind.LIST)


def punctuate(draft: Draft, tokens: list[Token]) -> None:
    """Record in the draft each ".", ";" and "," that is missing, wrong or superfluous."""
    blocks = blocks_of(draft, tokens)
    usage = Usage(blocks)
    for block in blocks:
        if block.opener and block.opener.value == "(":
            _punctuate_list(draft, block)
        else:
            _BlockReader(draft, usage, block).read()


def _punctuate_list(draft: Draft, block: Block) -> None:
    for mark in (mark for run in block.runs for mark in run.marks):
        cause = message(
            "slip_mark_in_list",
            '"%(mark)s" stands in a list, whose members are parted by spaces.',
            mark=mark.value,
        )
        if mark.value == "," and not draft.text[mark.end : mark.end + 1].isdigit():
            draft.mend(mark.start, mark.end, " ", cause, removed())
        else:
            cause = message(
                "slip_mark_in_list_unclear",
                '%(cause)s Remove it, or close the list with ")".',
                cause=cause,
            )
            draft.refuse(mark.start, cause)


def _what_follows(mark: str) -> Message:
    if mark == ".":
        return message("a_new_subject", "a new subject")
    if mark == ";":
        return message("another_property", "another property")
    return message("another_value", "another value")


def _added(text: str) -> Message:
    return message("mend_added", 'Added "%(text)s".', text=text)


class _BlockReader:
    """Goes through one block, and keeps the current property (`verb`) and the `last` value.

    After a slip that cannot be mended it `is_lost`, and silent until the next well-formed run.
    """

    def __init__(self, draft: Draft, usage: Usage, block: Block) -> None:
        self.draft, self.usage, self.block = draft, usage, block
        self.verb = ""
        self.last: Token | None = None
        self.languages: set[str] = set()
        self.subject_indent = self.verb_indent = 0
        self.subject_has_type = self.is_lost = False

    def read(self) -> None:
        for run in self.block.runs:
            if not run.terms:
                self._end_block(run.marks)
            elif any(term.kind == Kind.UNREAD for term in run.terms):
                self.is_lost = True
            elif self._is_well_formed(run):
                self._check_layout(run.terms)
                self._remove_extra_marks(
                    run.marks, self.block.mark_before(run), run is self.block.runs[0]
                )
                self._advance(run.terms)
                self.is_lost = False
            elif not self.is_lost:
                self._repunctuate(run)
        if self.block.runs[-1].terms:
            self._end_block([])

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
        """Refuse a run whose layout belies its marks, as when two slips cancel out and parse."""
        if self.is_lost or self.last is None or len(terms) == 1:
            return
        first, indent = terms[0], self._indent(self.last, terms[0])
        if len(terms) == 3:
            is_inside = indent is None or indent > self.verb_indent > self.subject_indent
            is_odd = is_inside and self._indent(first, terms[1]) is not None
            is_odd = is_odd and self._breaks_before(first) < 2
        else:
            is_odd = self._breaks_before(first) > 1 and indent == self.subject_indent
            is_odd = (
                is_odd and self.usage.is_class(terms[1]) and not is_common_property(first.value)
            )
        if is_odd:
            cause = message(
                "slip_layout_unclear",
                "%(term)s may or may not be a new subject. Check the marks around it, and indent"
                " it only if it is not one.",
                term=self._shown(first),
            )
            self.draft.refuse(first.start, cause)

    def _advance(self, terms: list[Token]) -> None:
        """Move past a value, with its property and its subject if they are new."""
        if len(terms) == 3:
            self.subject_indent = self._indent(self.last, terms[0]) or 0
            self.verb_indent, self.subject_has_type = self.subject_indent, False
        if len(terms) > 1:
            indent = self._indent(terms[0] if len(terms) == 3 else self.last, terms[-2])
            self.verb_indent = self.verb_indent if indent is None else indent
            self.verb, self.languages = terms[-2].value, set()
            self.subject_has_type |= self.verb == TYPE
        self.last = terms[-1]
        self.languages.add(self.last.language)

    def _repunctuate(self, run: Run) -> None:
        """Work out the marks of a run that is not well formed, a few terms at a time."""
        position, marks = 0, run.marks
        while position < len(run.terms):
            ahead = run.terms[position : position + 4]
            try:
                mark, length = self._next_mark(ahead, marks)
            except UnclearError as error:
                self.draft.refuse(ahead[0].start, error.message)
                self.is_lost = True
                return
            terms = ahead[:length]
            self._put_mark(mark, marks, terms[0])
            if mark == "." and length == 2:
                cause = message(
                    "slip_a_missing", '"a" is missing before %(term)s.', term=self._shown(terms[1])
                )
                at = terms[1].start
                new = "a " if terms[0].end < at else " a "
                self.draft.mend(at, at, new, cause, _added("a"))
                terms.insert(1, Token(Kind.IRI, at, at, TYPE))
            self._advance(terms)
            position, marks = position + length, []

    def _next_mark(self, ahead: list[Token], marks: list[Token]) -> tuple[str, int]:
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
        """Whether a name before a property is a new subject, and not the last of some values."""
        if self._starts_statement(typed) and self.last is None:
            return True
        first, indent = ahead[0], self._indent(self.last, ahead[0])
        ends_line = self._indent(first, ahead[1]) is not None
        is_outdented = indent is not None and indent <= self.subject_indent
        stands_out = self._breaks_before(first) > 1 or self.verb_indent > self.subject_indent
        cannot_be_value = not self.last or not self.usage.are_alike(self.last, first)
        if not self.block.opener:
            if is_outdented and (stands_out or (not ends_line and typed != ",")):
                return True
            if typed == "." and (
                not ends_line or cannot_be_value or self._breaks_before(first) > 1
            ):
                return True
            if not ends_line and cannot_be_value and ahead[1].value == TYPE:
                return True
        if typed == "," and indent is None and ahead[1].value != TYPE:
            return False
        if ends_line and typed != "." and not is_outdented and self._breaks_before(first) < 2:
            return False
        raise UnclearError(
            message(
                "slip_subject_or_value",
                "%(term)s may be a new subject or one more value."
                ' Put "." before it, or "," before it and ";" after it.',
                term=self._shown(first),
            )
        )

    def _check_value(self, ahead: list[Token]) -> None:
        if len(ahead) > 1 and not self.usage.is_property(ahead[1]):
            # A name that opens a line and has a property beside it is the next subject.
            opens_line = self._indent(ahead[0], ahead[1]) is not None
            if not (opens_line and len(ahead) > 2 and self.usage.is_property(ahead[2])):
                return
        raise UnclearError(
            message(
                "slip_value_missing",
                "%(term)s has no value. Give it one, or remove it.",
                term=self._shown(ahead[0]),
            )
        )

    def _check_same_subject(self, verb: Token, typed: str) -> None:
        if self.last is None and self.block.opener:
            return
        is_apart = self._breaks_before(verb) > 1 and (
            typed == "." or (typed != ";" and self._indent(self.last, verb) == self.subject_indent)
        )
        if (
            self.last is None
            or is_apart
            or (typed == "." and verb.value == TYPE and self.subject_has_type)
        ):
            raise UnclearError(
                message(
                    "slip_subject_missing",
                    "%(term)s has no subject. Put one before it, or end the line above"
                    ' with ";" if it belongs there.',
                    term=self._shown(verb),
                )
            )
        self._check_boundary(verb, typed, ";")

    def _check_same_property(self, value: Token, typed: str) -> None:
        last = self.last
        if (
            last is None
            or self._breaks_before(value) > 1
            or not self._is_alike(value)
            or (self.verb == PREF_LABEL and value.language in self.languages)
            or (last.kind == Kind.NUMBER and not typed)
            or (last.kind == Kind.TEXT and not self._are_two_texts(last, value))
        ):
            raise UnclearError(
                message(
                    "slip_stray_term",
                    'it is not clear what %(term)s belongs to. Put "," before it if it is'
                    " one more value, or give it the property or value that it lacks.",
                    term=self._shown(value),
                )
            )
        self._check_boundary(value, typed, ",")

    def _is_alike(self, value: Token) -> bool:
        """Whether the value is like the last. Links lead anywhere, so a deeper indent will do."""
        if self.last is None:
            return False
        is_below = (self._indent(self.last, value) or 0) > self.verb_indent > self.subject_indent
        is_link = self.verb in LINKS and value.kind == Kind.IRI and not self.usage.is_class(value)
        return (is_link and is_below) or self.usage.are_alike(self.last, value)

    def _are_two_texts(self, first: Token, second: Token) -> bool:
        """Whether these are two values of one property, and not, say, one text in pieces."""
        if bool(first.language) != bool(second.language) or bool(first.iri) != bool(second.iri):
            return False
        if first.end == second.start or (first.value[-1:] == " " and not first.language):
            return False
        return bool(first.language) or (second.value[:1] != " " and second.start - first.end > 1)

    def _check_boundary(self, term: Token, typed: str, mark: str) -> None:
        """Refuse to change a mark from which the end of the last value was inferred."""
        if self.last and self.last.open_ended and typed != mark:
            raise UnclearError(
                message(
                    "slip_value_end_unclear",
                    "it is not clear where %(value)s ends. Mark its end, and put"
                    ' "%(mark)s" before %(term)s.',
                    value=self._shown(self.last),
                    mark=mark,
                    term=self._shown(term),
                )
            )

    def _put_mark(self, mark: str, marks: list[Token], term: Token) -> None:
        """Make `mark` the only mark before the term, in the place of the typed `marks`."""
        if self.last is None:
            self._remove_extra_marks(marks, mark, is_first=True)
        elif not marks:
            cause = message(
                "slip_mark_missing",
                '"%(mark)s" is missing after %(value)s, before %(role)s.',
                mark=mark,
                value=self._shown(self.last),
                role=_what_follows(mark),
            )
            new = mark if mark == "," else f" {mark}"
            new += " " * (self.last.end == term.start)
            self.draft.mend(self.last.end, self.last.end, new, cause, _added(mark))
        else:
            if (typed := marks[-1]).value != mark:
                cause = message(
                    "slip_mark_wrong",
                    '"%(mark)s" stands before %(role)s, %(term)s.',
                    mark=typed.value,
                    role=_what_follows(mark),
                    term=self._shown(term),
                )
                remedy = message("mend_changed", 'Changed it to "%(mark)s".', mark=mark)
                new = mark + " " * (typed.end == term.start)
                self.draft.mend(typed.start, typed.end, new, cause, remedy)
            self._remove_extra_marks(marks, mark, is_first=False)

    def _remove_extra_marks(self, marks: list[Token], mark: str, is_first: bool) -> None:
        """Remove all but the last mark. Turtle allows any number of ";" before ";" and "."."""
        for extra in marks if is_first else marks[:-1]:
            if is_first or extra.value != ";" or mark == ",":
                cause = message("slip_mark_extra", 'a "%(mark)s" too many.', mark=extra.value)
                new = " " if self.draft.text[marks[-1].end : marks[-1].end + 1].strip() else ""
                self.draft.mend(extra.start, extra.end, new, cause, removed())

    def _end_block(self, marks: list[Token]) -> None:
        if self.is_lost:
            return
        if self.last is None:
            self._remove_extra_marks(marks, ".", is_first=True)
        elif self.block.opener:
            self._remove_extra_marks([x for x in marks if x.value != ";"], ";", is_first=True)
        else:
            cause = message(
                "slip_full_stop_missing",
                'the statement that ends with %(value)s has no "." after it.',
                value=self._shown(self.last),
            )
            if not marks:
                self.draft.mend(self.last.end, self.last.end, " .", cause, _added("."))
            elif (typed := marks[-1]).value != ".":
                remedy = message("mend_full_stop", 'Wrote "." for "%(mark)s".', mark=typed.value)
                self.draft.mend(typed.start, typed.end, ".", cause, remedy)
            self._remove_extra_marks(marks, ".", is_first=False)

    def _indent(self, before: Token | None, term: Token) -> int | None:
        """The width of the term's indent, or `None` if it is not the first on its line."""
        start = max(before.end if before else 0, term.start - 200)
        found = _INDENT.search(self.draft.text, start, term.start)
        return len(found[1].expandtabs(4)) if found else None

    def _breaks_before(self, term: Token) -> int:
        """The number of line breaks between the last value and the term."""
        start = self.last.end if self.last else term.start
        return len(_BREAK.findall(self.draft.text, start, term.start))

    def _shown(self, term: Token) -> str:
        start, end, text = term.start, term.end, self.draft.text
        return shown(text[start:end] if end - start < 200 else text[start : start + 90] + "…")
