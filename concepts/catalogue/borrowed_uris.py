"""Which scheme a borrowed URI comes from."""

from collections.abc import Sequence

from .nodes import TABLE
from .schemes import Published, published
from .sql import fetch, marks


def homes(uris: Sequence[str]) -> dict[str, Published]:
    """For each of these published URIs, the scheme in whose namespace it is, if there is one."""
    schemes = {each.pk: each for each in published().values()}
    rows = fetch(
        f"SELECT r.uri, min(r.scheme_id) FROM {TABLE} "
        f"WHERE r.uri IN ({marks(uris)}) AND NOT r.borrowed GROUP BY r.uri HAVING count(*) = 1",
        uris,
    )
    return {uri: schemes[pk] for uri, pk in rows if pk in schemes}
