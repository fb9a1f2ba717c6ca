"""Reading and mending the language tag after a text."""

import re
from functools import lru_cache

from ...skos.languages import is_registered
from ...skos.messages import message
from .draft import Draft, shown, wrote
from .strict import first_fault
from .tokens import SPACE, Token, UnclearError

_TAG = re.compile(
    rf"(\s*+(?!@(?:prefix|base)\b))(@++{SPACE}*+)([\w-]*+)"
    rf"|({SPACE}*+)()([A-Za-z]{{2,3}}(?:[-_]\w++)*+)(?={SPACE}*+(?:[;,\])#\r\n]|\.(?!\w)|\Z))",
    re.IGNORECASE,
)


@lru_cache(maxsize=1024)
def _parses(tag: str) -> bool:
    return first_fault(f'<s> <p> ""@{tag} .', "http://example.org/") is None


def read_tag(draft: Draft, token: Token) -> None:
    """Extend the text's token over its tag, if it has one."""
    found = _TAG.match(draft.text, token.end)
    if not found:
        return
    gap, at, typed = (x for x in found.groups() if x is not None)
    tag = typed.replace("_", "-")
    if not _parses(tag) or (at != "@" and not is_registered(tag)):
        raise UnclearError(
            message(
                "slip_tag_invalid",
                '"%(tag)s" is not a language tag. Write one like @en or @en-GB.',
                tag=shown(typed),
            )
        )
    if at != "@" or tag != typed or gap.strip(" \t\r\n"):
        if at:
            cause = message(
                "slip_tag_miswritten",
                'the language tag "%(tag)s" is not written as Turtle needs.',
                tag=shown(at + typed),
            )
        else:
            cause = message(
                "slip_tag_without_at", 'the language tag "%(tag)s" has no @.', tag=shown(typed)
            )
        breaks = re.sub(r"[^\r\n]", "", gap)
        draft.mend(token.end, found.end(), f"{breaks}@{tag}", cause, wrote(f"@{tag}"))
    token.end, token.language = found.end(), tag.lower()
