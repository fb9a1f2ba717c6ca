"""What the table's address asks for: columns, filters, an order and a page."""

from dataclasses import dataclass
from typing import Self

from django.http import HttpRequest, QueryDict

from ...curation.cells import Column
from ...models import Concept, Scheme
from ...models.working_copy import ResourceQuerySet
from ...skos.languages import tag_for
from ..pages import editor_url, number
from .columns import chosen_columns, columns_named, with_columns
from .filters import filtered_concepts, filters_in, known_count, words_in

BY_LABEL = "label"
"""The value of `sort` for the first column, which names each concept."""
PAGE_SIZES = (50, 200, 500)


@dataclass(frozen=True)
class View:
    scheme: Scheme
    columns: list[Column]
    query: QueryDict
    """The address's parameters, with every column named and nothing that is empty."""

    @classmethod
    def of(cls, request: HttpRequest, scheme: Scheme) -> Self:
        """A column to `add` or to filter by is shown too, and the label in a new `language`."""
        asked, query = request.GET, QueryDict(mutable=True)
        keys = [*asked.getlist("add"), *asked.getlist("missing"), *asked.getlist("outdated")]
        if tag := tag_for(asked.get("language", "")):
            keys.append(f"prefLabel@{tag}")
        columns = with_columns(chosen_columns(request, scheme), columns_named(scheme, keys))
        query.setlist("column", [column.key for column in columns])
        for name, value in filters_in(asked):
            query.appendlist(name, value)
        if asked.get("sort", "").removeprefix("-") in (BY_LABEL, *query.getlist("column")):
            query["sort"] = asked["sort"]
        for name in ("size", "start", "count"):
            if asked.get(name):
                query[name] = asked[name]
        return cls(scheme, columns, query)

    @property
    def filters(self) -> list[tuple[str, str]]:
        return filters_in(self.query)

    @property
    def words(self) -> str:
        return words_in(self.query)

    def concepts(self) -> ResourceQuerySet[Concept]:
        return filtered_concepts(self.scheme, self.query)

    @property
    def known_count(self) -> int | None:
        return known_count(self.scheme, self.query)

    @property
    def counts_all(self) -> bool:
        return "count" in self.query

    @property
    def sort(self) -> str:
        """The key of the column that it is sorted by, `BY_LABEL`, or nothing."""
        return self.query.get("sort", "").removeprefix("-")

    @property
    def sort_column(self) -> Column | None:
        return next((column for column in self.columns if column.key == self.sort), None)

    @property
    def is_descending(self) -> bool:
        return self.query.get("sort", "").startswith("-")

    @property
    def start(self) -> int:
        return number(self.query.get("start")) or 0

    @property
    def size(self) -> int:
        size = number(self.query.get("size"))
        return size if size in PAGE_SIZES else PAGE_SIZES[0]

    def url(self, **changes: object) -> str:
        """Its address with other values for some parameters. An empty value removes one."""
        parameters = {**dict(self.query.lists()), **changes}
        return editor_url(self.scheme, "table", **{k: x for k, x in parameters.items() if x})
