"""Messages as a code with data, so that a stored one is worded in the language of each reader.

`message` and `plural` word a message at once, in the present language. The result is an ordinary
string that also remembers its code and data. Logic reads those, and never the words.
"""

import gettext
import re
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

from .languages import language_name

_CATALOGUES = Path(__file__).parents[1] / "locale"
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")

Value = str | int
"""A text, which may be a `Message` itself, or a count, which is written as in `4,420`."""


def _english() -> str | None:
    return "en"


present_language: Callable[[], str | None] = _english
"""Gives the reader's language. The Django application puts Django's function here."""


class Message(str):
    """A text in the present language, with what is needed to word it in another."""

    code: str
    data: dict[str, Any]
    templates: tuple[str, ...]
    """The English wording, which is the key of the translations: one, or singular and plural."""

    def in_language(self, language: str) -> str:
        return _worded(self.code, self.templates, self.data, language)

    def plain_data(self) -> dict[str, Value]:
        """The data for programs: counts, and texts in the present language."""
        return {name: x if isinstance(x, int) else str(x) for name, x in self.data.items()}

    def as_json(self) -> dict[str, Any]:
        """The form in which it is stored. `from_json` words it again."""
        data = {name: to_json(value) for name, value in self.data.items()}
        return {"code": self.code, "templates": list(self.templates), "data": data}


def message(code: str, template: str, /, **data: Value) -> Message:
    """`message("no_label", "%(concept)s has no label.", concept=...)`. Write `%%` for `%`."""
    return made_of(code, (template,), data)


def plural(code: str, one: str, many: str, /, count: int, **data: Value) -> Message:
    """A message whose wording depends on `count`."""
    return made_of(code, (one, many), {"count": count, **data})


def joined(parts: Iterable[str], separator: str = ", ") -> Message:
    """Several messages or texts as one."""
    return made_of("joined", (), {"parts": list(parts), "separator": separator})


def listed(parts: Iterable[str]) -> str:
    """`Ode, Hymn and Song`."""
    *others, last = list(parts) or [""]
    if not others:
        return last
    return message("listed", "%(others)s and %(last)s", others=joined(others), last=last)


def named_language(tag: str) -> Message:
    """`Spanish` for `es`, or `español` for a reader of Spanish."""
    if not tag:
        return message("no_language", "no language")
    return made_of("language", (), {"tag": tag})


def gettext_noop(template: str) -> str:
    """Marks for translation a template that reaches `message` through a variable."""
    return template


def ngettext_noop(one: str, many: str) -> tuple[str, str]:
    """The same for a singular and a plural."""
    return one, many


def to_json(value: Any) -> Any:
    """A message, a text, a number or a list of those, in a form that every database can store."""
    if isinstance(value, Message):
        return value.as_json()
    if isinstance(value, list):
        return list(map(to_json, value))
    return _UNSTORABLE.sub("\ufffd", value) if isinstance(value, str) else value


def from_json(stored: Any) -> Any:
    """The reverse of `to_json`, with each message worded in the present language."""
    if isinstance(stored, dict):
        data = {name: from_json(value) for name, value in stored["data"].items()}
        return made_of(stored["code"], tuple(stored["templates"]), data)
    return list(map(from_json, stored)) if isinstance(stored, list) else stored


def made_of(code: str, templates: tuple[str, ...], data: dict[str, Any]) -> Message:
    """A message from its three parts, for templates that are kept in a table."""
    made = Message(_worded(code, templates, data, present_language() or "en"))
    made.code, made.templates, made.data = code, templates, data
    return made


def _worded(code: str, templates: tuple[str, ...], data: Mapping[str, Any], language: str) -> str:
    def word(value: object) -> str:
        if isinstance(value, Message):
            return value.in_language(language)
        if isinstance(value, int):
            return f"{value:,}".replace(",", catalogue.pgettext("thousands separator", ","))
        return str(value)

    catalogue = _catalogue(language)
    if code == "joined":
        return str(data["separator"].join(map(word, data["parts"])))
    if code == "language":
        return language_name(data["tag"], language)
    if len(templates) == 1:
        template = catalogue.gettext(templates[0])
    else:
        template = catalogue.ngettext(templates[0], templates[1], data["count"])
    return template % {name: word(value) for name, value in data.items()}


@lru_cache
def _catalogue(language: str) -> gettext.NullTranslations:
    return gettext.translation("django", _CATALOGUES, [language.partition("-")[0]], fallback=True)
