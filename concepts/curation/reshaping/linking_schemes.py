"""The other schemes that link to concepts which move."""

from collections.abc import Sequence, Set

from ...models import Scheme, StoredStatement
from ...skos.messages import message
from ...skos.terms import Statement
from .. import working_copy
from ..actions import Author, NotAllowedError
from ..joint_changes import without_role
from ..uris.former_uris import held
from ..working_copy import among


def schemes_linking_to(uris: Set[str], known: Sequence[Scheme]) -> list[Scheme]:
    """The other schemes that link to one of these URIs, and do not hold it themselves."""
    others = Scheme.objects.exclude(pk__in=[each.pk for each in known])
    links = StoredStatement.objects.links().filter(among("object", uris), scheme__in=others)
    found = {pk for pk, uri in links.values_list("scheme", "object") if uri in uris}
    return [each for each in others.filter(pk__in=found) if links_to(each, uris)]


def check_role_in(linking: Sequence[Scheme], author: Author) -> None:
    """Refuse to take a draft's URI away from a scheme whose link the author may not change."""
    if without_role(author, linking):
        raise NotAllowedError(
            message(
                "branch_linked_elsewhere",
                "A scheme in which you have no role links to a concept of this branch that was "
                "never published, and that link would break. Have this scheme published first, or "
                "ask an administrator to move the branch.",
            )
        )


def links_to(scheme: Scheme, uris: Set[str]) -> set[Statement]:
    """A scheme's links to those of another's URIs that it has not borrowed for concepts."""
    foreign = set(uris) - held(scheme, set(uris))
    return {each for each in working_copy.pointing_at(scheme, foreign) if each[2] in foreign}
