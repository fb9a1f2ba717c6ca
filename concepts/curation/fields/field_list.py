"""Keeping `Scheme.draft_fields` up to date, without reading the whole scheme at each edit."""

from ...models import Scheme
from ...skos import namespaces as ns
from ...skos.difference import Difference
from ...skos.fields import definitions
from ...skos.fields.built_in import BUILT_IN
from ...skos.fields.discovery import fields_in, is_fixed
from ...skos.graph import Graph
from ...skos.understanding.implications import DECLARATIONS
from .. import working_copy


def list_fields(scheme: Scheme, whole: Graph) -> None:
    """Find the fields of a whole working copy. The caller saves the scheme."""
    scheme.draft_fields = fields_in(whole, scheme.uri).as_json()


def update_fields(scheme: Scheme, difference: Difference) -> None:
    """List the fields again if a difference, which has been stored, may have changed them."""
    if scheme.draft_fields is not None and _may_change_fields(scheme, difference):
        list_fields(scheme, working_copy.whole(scheme).graph)


def _may_change_fields(scheme: Scheme, difference: Difference) -> bool:
    fields = scheme.fields
    added, removed = (
        {p for _, p, _ in side if p in ns.TRANSITIVE or not is_fixed(p)}
        for side in (difference.added, difference.removed)
    )
    if len(difference) > working_copy.MANY and (added or removed):
        return True
    if (added | removed) & (DECLARATIONS | definitions.NAMES.keys()) or added - fields.keys():
        return True
    if any(subject in fields for subject, _, _ in difference.statements):
        return True
    stored = working_copy.stored(scheme)
    # A field that is defined or built in stays as it is without its last value.
    emptied = [fields[uri] for uri in removed - added if uri in fields]
    at_risk = [field for field in emptied if not field.is_defined and field not in BUILT_IN]
    return any(not stored.filter(predicate=field.uri).exists() for field in at_risk)
