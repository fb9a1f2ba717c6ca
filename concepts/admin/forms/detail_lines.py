"""Which inputs for the details of a label or note are shown at once, and what they are called."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from ...skos import namespaces as ns
from .field_inputs import Entry, FieldInputs


class DetailLine(NamedTuple):
    inputs: FieldInputs
    entry: Entry
    number: int
    label: str


class DetailLines(NamedTuple):
    shown: list[DetailLine]
    """Those that are filled, and the source."""
    folded: list[DetailLine]


def detail_lines(details: Sequence[FieldInputs]) -> DetailLines:
    lines, uses = DetailLines([], []), Counter(inputs.label for inputs in details)
    for inputs in details:
        label = inputs.label
        if uses[label] > 1:
            label = f"{label} ({ns.prefixed(inputs.field.uri)})"
        for number, entry in enumerate(inputs.entries):
            is_the_source = inputs.field.uri == ns.SOURCE and not number
            if entry.text or entry.original or entry.error or is_the_source:
                lines.shown.append(DetailLine(inputs, entry, number, label))
            else:
                name = _("%(field)s (another)") % {"field": label} if number else label
                lines.folded.append(DetailLine(inputs, entry, number, name))
    return lines
