"""A list of concepts that is added to by searching."""

from collections.abc import Collection, Mapping
from typing import Any, Literal

from django import forms
from django.forms.utils import flatatt

from ...curation.typed_values import checked_uri
from ...models import Scheme
from ...skos.fields.field import Field
from ...skos.terms import iri_fault
from ...skos.text import fold

Among = Literal["concepts", "members", "successors", "schemes", "field", "outline"]
"""The scheme's concepts; those and its collections; the concepts of all my schemes; my schemes; the
concepts that a field takes; the scheme's concepts, and last the offer to add what was typed."""


class Picker(forms.SelectMultiple):
    """Chips for the chosen URIs, and a search box that offers more. picker.js works it.

    Give it the `scheme` to search in, and the `labels` of the URIs that it begins with. A page that
    is no panel includes picker_assets.html.
    """

    template_name = "admin/concepts/picker.html"

    def __init__(
        self,
        among: Among,
        ordered: bool = False,
        single: bool = False,
        scheme: Scheme | None = None,
        labels: Mapping[str, str] | None = None,
    ) -> None:
        """With `single`, a choice takes the place of the one before."""
        super().__init__()
        self.among, self.ordered, self.single = among, ordered, single
        self.scheme, self.labels = scheme, labels or {}
        self.field: Field | None = None
        self.repeated: Collection[str] = ()
        """Chosen URIs that get no chip, since a field that refines this one shows them."""
        self.unshown: Collection[str] = ()
        """Chosen URIs that are too many to show. They are sent too, and need no `labels`."""

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        chosen = [(uri, self.labels.get(uri, uri)) for uri in value or ()]
        if not self.ordered:
            chosen.sort(key=lambda each: fold(each[1]))
        attrs = self.build_attrs(self.attrs, attrs)
        return {
            "name": name,
            "id": attrs.pop("id", name),
            "placeholder": attrs.pop("placeholder", ""),
            "attributes": flatatt({key: x for key, x in attrs.items() if key != "required"}),
            "chosen": chosen,
            "picker": self,
        }


class PickerField(forms.Field):
    def __init__(
        self, among: Among, ordered: bool = False, single: bool = False, **options: Any
    ) -> None:
        super().__init__(widget=Picker(among, ordered, single), **{"required": False, **options})

    def to_python(self, value: Any) -> list[str]:
        uris = list(dict.fromkeys(filter(None, value or ())))
        if faulty := next(filter(iri_fault, uris), None):
            checked_uri(faulty)
        return uris


def merged(shown: list[str], sent: list[str], now: list[str]) -> list[str]:
    """The list as a user edited it, with the changes that others have made since it was shown."""
    if sent == shown:
        return now
    gone, seen = set(shown) - set(now), {*shown, *sent}
    return [uri for uri in sent if uri not in gone] + [uri for uri in now if uri not in seen]
