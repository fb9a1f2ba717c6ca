"""Which columns the table shows, what they are called, and the choice of others."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple
from urllib.parse import quote, unquote

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from ...curation.cells import Column, column_fields, column_for
from ...models import Scheme
from ...skos import namespaces as ns
from ...skos.fields.field import Kind
from ...web.pages.links import language_label
from ..forms.field_inputs import field_label
from ..languages import chosen_languages, own_languages
from ..pages import editor_url

_LANGUAGES = 3
"""How many are shown at least to an editor who has not said which they work in."""
_COOKIE = "columns"
_A_YEAR = 365 * 24 * 60 * 60


class Heading(NamedTuple):
    """A column with its names in the editor's language."""

    column: Column
    field: str
    language: str

    def __str__(self) -> str:
        return f"{self.field} ({self.language})" if self.language else self.field


def heading_of(scheme: Scheme, column: Column) -> Heading:
    language = language_title(column.language) if column.field.kind == Kind.TEXT else ""
    return Heading(column, field_label(column.field, scheme.languages), language)


def language_title(tag: str) -> str:
    return language_label(tag) if tag else _("no language")


def columns_named(scheme: Scheme, keys: Iterable[str]) -> list[Column]:
    """The columns with these keys. One whose field has been removed is left out."""
    fields = scheme.fields
    return list(dict.fromkeys(filter(None, (column_for(fields, key) for key in keys))))


def chosen_columns(request: HttpRequest, scheme: Scheme) -> list[Column]:
    """The columns that the address names, or else those chosen last, or else the usual ones."""
    remembered = map(unquote, request.COOKIES.get(_COOKIE, "").split("&"))
    return (
        columns_named(scheme, request.GET.getlist("column"))
        or columns_named(scheme, remembered)
        or usual_columns(request, scheme)
    )


def with_columns(shown: list[Column], added: Iterable[Column]) -> list[Column]:
    """Each new column comes after the others of its field, or last if there are none."""
    columns = list(shown)
    for column in added:
        if column not in columns:
            ends = [n for n, each in enumerate(columns, 1) if each.field.uri == column.field.uri]
            columns.insert(max(ends, default=len(columns)), column)
    return columns


def usual_columns(request: HttpRequest, scheme: Scheme) -> list[Column]:
    """The preferred labels in the editor's languages, and the definition in the first."""
    fields, tags = scheme.fields, own_languages(request, scheme)
    if not chosen_languages(request):
        tags += [tag for tag in scheme.languages if tag not in tags][
            : max(0, _LANGUAGES - len(tags))
        ]
    is_untagged = scheme.counts.get("in use") and not any(x[0] == "@" for x in scheme.counts)
    if is_untagged or not tags:
        tags = ["", *tags]
    labels = [Column(fields[ns.PREF_LABEL], tag) for tag in tags]
    return [*labels, Column(fields[ns.DEFINITION], tags[0])]


def remember_columns(
    request: HttpRequest, response: HttpResponse, scheme: Scheme, columns: list[Column]
) -> None:
    """Keep these columns for this scheme. In a cookie, so that showing a page is no write.

    The usual ones are not kept, so that they go on following the editor's languages.
    """
    path = editor_url(scheme)
    if columns != usual_columns(request, scheme):
        keys = "&".join(quote(column.key, safe="") for column in columns)
        secure = settings.SESSION_COOKIE_SECURE
        response.set_cookie(
            _COOKIE, keys, _A_YEAR, path=path, secure=secure, httponly=True, samesite="Lax"
        )
    elif _COOKIE in request.COOKIES:
        response.delete_cookie(_COOKIE, path)


class Choices(NamedTuple):
    """Every column that can be chosen, by its key."""

    languages: list[str]
    texts: list[tuple[str, list[tuple[str, str]]]]
    """The name of each field that has texts in a language, with a key for each language."""
    others: list[tuple[str, str]]


def column_choices(scheme: Scheme, shown: Sequence[Column]) -> Choices:
    tags = [*scheme.languages, *(column.language for column in shown if column.language), ""]
    languages = {tag: language_title(tag) for tag in tags}
    choices = Choices(list(languages.values()), [], [])
    for field in column_fields(scheme.fields):
        label = field_label(field, scheme.languages)
        if field.kind == Kind.TEXT:
            keys = [(Column(field, tag).key, name) for tag, name in languages.items()]
            choices.texts.append((label, keys))
        else:
            choices.others.append((Column(field).key, label))
    return choices
