"""Labels and notes, in a line for each language."""

from dataclasses import dataclass

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from ...skos import namespaces as ns
from ...skos.languages import is_well_formed
from ...skos.wording import named_property
from ...web.pages.links import language_label
from ..forms.rows import Row
from .languages import Languages
from .rows import RowPool, has_errors, value_of

_CHIPS = (ns.ALT_LABEL, ns.HIDDEN_LABEL, ns.NOTATION)
_ALWAYS_SHOWN = (ns.PREF_LABEL, ns.DEFINITION)
_SEEMINGLY_PRIVATE = tuple(ns.SKOS + x for x in ("editorialNote", "changeNote", "historyNote"))


def property_title(kind: str) -> str:
    return str(capfirst(named_property(kind)))


def _language_title(tag: str) -> str:
    return str(capfirst(language_label(tag))) if is_well_formed(tag) else tag


@dataclass(frozen=True)
class Cell:
    """The rows of one property in one language."""

    kind: str
    tag: str
    rows: list[Row]
    blank: Row | None
    """An empty row after them."""

    @classmethod
    def of(cls, pool: RowPool, kind: str, tag: str = "") -> "Cell":
        rows = [row for row in pool.filled(kind) if value_of(row, "language") == tag]
        return cls(kind, tag, rows, pool.blank(kind, tag) if kind in _CHIPS or not rows else None)

    @property
    def as_chips(self) -> bool:
        return self.kind in _CHIPS

    @property
    def is_for_hidden_labels(self) -> bool:
        return self.kind == ns.HIDDEN_LABEL

    @property
    def name(self) -> str:
        title = property_title(self.kind)
        return f"{title} ({_language_title(self.tag)})" if self.tag else title


@dataclass(frozen=True)
class Line:
    """One language's labels or notes."""

    tag: str
    cells: list[Cell]

    @property
    def name(self) -> str:
        return _language_title(self.tag) if self.tag else _("No language")

    @property
    def lang(self) -> str:
        """The tag for the `lang` attribute, unless it was mistyped."""
        return self.tag if is_well_formed(self.tag) else ""

    @property
    def has_errors(self) -> bool:
        return any(has_errors(row) for cell in self.cells for row in cell.rows)


class TextBlock:
    """The lines of one kind of note."""

    def __init__(self, pool: RowPool, kind: str, languages: Languages) -> None:
        self.pool, self.kind, self.languages = pool, kind, languages
        self.key, self.title = kind.removeprefix(ns.SKOS), property_title(kind)
        self.is_expected = kind in _ALWAYS_SHOWN
        present = self.present()
        self.is_hidden = not present and not self.is_expected
        shown, folded = languages.split(present, with_missing=self.is_expected)
        self.lines = [Line(tag, self.cells(tag)) for tag in shown]
        self.folded = [Line(tag, self.cells(tag)) for tag in folded]

    def present(self) -> set[str]:
        """The languages in which it has a value."""
        return self.pool.languages(self.kind)

    def cells(self, tag: str) -> list[Cell]:
        return [Cell.of(self.pool, self.kind, tag)]

    @property
    def new_line(self) -> Line:
        """What "Add" makes: a line whose language is typed."""
        tag = self.languages.own[0]
        return Line(tag, [Cell(self.kind, "", [], self.pool.new_row(self.kind, tag))])

    @property
    def is_unfolded(self) -> bool:
        return any(line.has_errors for line in self.folded)

    @property
    def hint(self) -> str:
        return _("Public once it is published.") if self.kind in _SEEMINGLY_PRIVATE else ""


class LabelBlock(TextBlock):
    """Each language's preferred and alternative labels, and its hidden ones if it has any."""

    _SIDE_BY_SIDE = (ns.PREF_LABEL, ns.ALT_LABEL)

    def present(self) -> set[str]:
        return self.pool.languages(*ns.LABELS)

    def cells(self, tag: str) -> list[Cell]:
        hidden = [ns.HIDDEN_LABEL] if tag in self.pool.languages(ns.HIDDEN_LABEL) else []
        return [Cell.of(self.pool, kind, tag) for kind in (*self._SIDE_BY_SIDE, *hidden)]

    @property
    def new_line(self) -> Line:
        return Line("", [Cell(x, "", [], self.pool.new_row(x)) for x in self._SIDE_BY_SIDE])


class NewHiddenLabels(TextBlock):
    """Where a language's first hidden label is typed. Once saved, it is in the `LabelBlock`."""

    def present(self) -> set[str]:
        return set()

    def cells(self, tag: str) -> list[Cell]:
        return [Cell(self.kind, tag, [], self.pool.blank(self.kind, tag))]

    @property
    def hint(self) -> str:
        return _("Found by a search, and in the public files, but not shown on pages.")
