"""Grouping tokens into runs: the terms between one mark and the next, for each pair of brackets."""

from dataclasses import dataclass, field

from ...skos.messages import message
from .draft import Draft
from .tokens import Kind, Token

_OPENER = {"]": "[", ")": "("}


@dataclass(slots=True)
class Run:
    """Terms, and the marks typed before them. The last run of a block can be without terms."""

    marks: list[Token] = field(default_factory=list)
    terms: list[Token] = field(default_factory=list)


@dataclass(slots=True)
class Block:
    """The statements between two directives, or the inside of a pair of brackets."""

    opener: Token | None = None
    runs: list[Run] = field(default_factory=lambda: [Run()])

    def mark_before(self, run: Run) -> str:
        """The mark that governs the run. A block begins as if after "." or, in brackets, ";"."""
        if run is self.runs[0]:
            return ";" if self.opener else "."
        return run.marks[-1].value


def blocks_of(draft: Draft, tokens: list[Token]) -> list[Block]:
    """Group the tokens. A pair of brackets is a block, and one term of the block around it."""
    blocks, stack = [], [Block()]
    all_brackets_read = True
    for token in tokens:
        block, mark = stack[-1], token.value if token.kind == Kind.MARK else ""
        if token.kind == Kind.UNREAD and any(x in token.value for x in "[]()"):
            all_brackets_read = False
        if token.kind == Kind.DIRECTIVE and not block.opener:
            blocks.append(block)
            stack[-1] = Block()
        elif mark in ("[", "("):
            stack.append(Block(token))
        elif mark in _OPENER and block.opener and block.opener.value == _OPENER[mark]:
            blocks.append(stack.pop())
            kind = Kind.BLANK if mark == "]" else Kind.LIST
            value = "[…]" if mark == "]" and block.runs[-1].terms + block.runs[-1].marks else ""
            stack[-1].runs[-1].terms.append(Token(kind, block.opener.start, token.end, value))
        elif mark in _OPENER:
            if all_brackets_read:
                cause = message(
                    "slip_bracket_not_opened",
                    '"%(bracket)s" closes nothing. Remove it, or add its "%(opener)s".',
                    bracket=mark,
                    opener=_OPENER[mark],
                )
                draft.refuse(token.start, cause)
            block.runs[-1].terms.append(Token(Kind.UNREAD, token.start, token.end))
        elif not mark:
            block.runs[-1].terms.append(token)
        elif block.runs[-1].terms:
            block.runs.append(Run([token]))
        else:
            block.runs[-1].marks.append(token)
    for block in reversed(stack[1:]):
        if block.opener and all_brackets_read:
            cause = message(
                "slip_bracket_not_closed",
                '"%(bracket)s" is never closed. Close it where its contents end.',
                bracket=block.opener.value,
            )
            draft.refuse(block.opener.start, cause)
    if len(stack) > 1:
        stack[0].runs[-1].terms.append(Token(Kind.UNREAD, len(draft.text), len(draft.text)))
    return [*blocks, stack[0]]
