"""Handing out a formset's rows to their places in the panel, and making the empty ones."""

from collections.abc import Collection
from typing import Any

from ...skos.labels import Value
from ...skos.text import is_blank_text
from ..forms.rows import Row, Section, from_field_value


def value_of(row: Row, name: str) -> str:
    return str(row[name].value() or "") if name in row.fields else ""


def has_errors(row: Row) -> bool:
    return bool(row.errors) or any(each.has_errors for each in row.details)


class RowPool:
    """A section's rows. Each must be sent back, so the template hides those that get no place."""

    def __init__(self, section: Section, formset: Any, repeated: Collection[Value]) -> None:
        self.section, self.formset = section, formset
        self.total = len(formset.forms)
        self.repeated: list[Row] = []
        """The rows that only repeat the value of a field that refines them."""
        self._filled: list[Row] = []
        self._empty: list[Row] = []
        self._removed: list[Row] = []
        for row in formset.forms:
            self._group_for(row, repeated).append(row)

    def _group_for(self, row: Row, repeated: Collection[Value]) -> list[Row]:
        original = value_of(row, "original")
        if has_errors(row):
            return self._filled
        if row["remove"].value():
            return self._removed
        if from_field_value(original) in repeated:
            return self.repeated
        return self._filled if original or not is_blank_text(value_of(row, "text")) else self._empty

    def filled(self, *kinds: str) -> list[Row]:
        return [row for row in self._filled if self._kind_of(row) in kinds]

    def languages(self, *kinds: str) -> set[str]:
        return {value_of(row, "language") for row in self.filled(*kinds)}

    def blank(self, kind: str, language: str = "") -> Row:
        """An empty row: one of the formset's, or else a further one."""
        for row in self._empty:
            if (self._kind_of(row), value_of(row, "language")) == (kind, language):
                self._empty.remove(row)
                return row
        self.total += 1
        return self.new_row(kind, language, str(self.total - 1))

    def new_row(self, kind: str, language: str = "", number: str = "__prefix__") -> Row:
        """A row outside the formset. Without a number it is for a template, which rows.js fills."""
        options = self.formset.get_form_kwargs(0)
        prefix = self.formset.add_prefix(number)
        initial = {"kind": kind, "language": language}
        return self.section.row(prefix=prefix, initial=initial, **options)

    @property
    def template_row(self) -> Row:
        return self.new_row(self.section.kinds[0])

    @property
    def unplaced(self) -> list[Row]:
        return [*self._removed, *self._empty]

    def _kind_of(self, row: Row) -> str:
        kind = value_of(row, "kind")
        return kind if kind in self.section.kinds else self.section.kinds[0]
