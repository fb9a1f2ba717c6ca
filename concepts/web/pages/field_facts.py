"""What the page of a field's own URI says of it."""

from html import escape

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from ...catalogue import lookup
from ...skos.fields.field import KIND_NAMES, Field, Kind
from ...skos.terms import Literal
from ...skos.wording import named_property
from .links import Namer, outside_link, text_html
from .resource_sections import Fact


def definition_of(namer: Namer, field: Field) -> list[Fact]:
    """A field's labels, and what values it takes."""
    one = _("one in each language") if field.kind == Kind.TEXT else _("one")
    said = {
        _("Kind of value"): _(KIND_NAMES[field.kind]),
        _("Values"): _("any number") if field.many else one,
        _("Required"): _("yes") if field.required else _("no"),
        _("Refines"): named_property(field.refines) if field.refines else "",
    }
    labels = [SafeString(text_html(Literal(x, tag), True)) for tag, x in field.labels.items()]
    found = [(_("Labels"), labels)] if labels else []
    found += [(name, [SafeString(escape(text))]) for name, text in said.items() if text]
    if field.kind == Kind.CONCEPT:
        found.append((_("Concepts of"), [_scheme_link(namer, field.scheme)]))
    return found


def _scheme_link(namer: Namer, uri: str) -> SafeString:
    """A link to the scheme with this URI or, without one, to the field's own."""
    found = lookup.find(uri) if uri else None
    if uri and not found:
        return outside_link(uri)
    return (Namer(found[0], namer.reader) if found else namer).home_link
