"""The concepts that a tool of the table works on: the ticked rows, or all that the filters pass."""

import hashlib
from dataclasses import dataclass
from functools import cached_property

from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext as _

from ....curation.actions import StaleError
from ....curation.uris.former_uris import present_uris
from ....models import Concept, Scheme
from ....skos.errors import VocabError
from ...pages import number
from ..filters import filtered_concepts, filters_in


@dataclass(frozen=True)
class SelectedRows:
    """A tool's address has the table's filters, and its POST has `concept` values or `all`."""

    request: HttpRequest
    scheme: Scheme

    @cached_property
    def ticked(self) -> list[str]:
        """The URIs of the ticked rows. With `all`, the ticks of one page say nothing."""
        sent = self.request.POST
        uris = [] if "all" in sent else [x for x in sent.getlist("concept") if x and "\0" not in x]
        present = present_uris(self.scheme, set(uris))
        return list(dict.fromkeys(present.get(uri, uri) for uri in uris))

    @property
    def is_filtered(self) -> bool:
        return bool(filters_in(self.request.GET))

    @property
    def seen(self) -> int:
        """The revision at which the table was shown."""
        return number(self.request.POST.get("revision")) or 0

    def concepts(self) -> QuerySet[Concept]:
        """The ticked rows or, if none is, all that the filters pass."""
        if self.ticked:
            return self.scheme.concept_set.filter(uri__in=self.ticked)
        return filtered_concepts(self.scheme, self.request.GET)

    @cached_property
    def uris(self) -> list[str]:
        """What an action changes. Unlike a search, it takes every row only when told to."""
        uris = self.ticked
        if "all" in self.request.POST:
            uris = list(self.concepts().values_list("uri", flat=True))
        if not uris:
            raise VocabError(_("No concept is selected. Tick some rows first."))
        return uris

    def confirmed_uris(self) -> list[str]:
        """`uris`, unless the filters now pass other concepts than when the dialog counted them."""
        if not self.ticked and self.request.POST.get("all") != self._digest:
            raise StaleError(
                _(
                    "Nothing was changed, because other concepts fit the table's filters now. "
                    "Check their number, and try again."
                )
            )
        return self.uris

    def hidden_inputs(self) -> list[tuple[str, object]]:
        """The names and values by which a dialog's form sends the same selection again."""
        named = [("concept", uri) for uri in self.ticked] or [("all", self._digest)]
        return [("revision", self.seen), *named]

    @property
    def _digest(self) -> str:
        return hashlib.sha256("\n".join(sorted(self.uris)).encode()).hexdigest()[:16]
