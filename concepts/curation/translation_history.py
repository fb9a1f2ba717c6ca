"""Working out the outdated translations of a history that an earlier vocabserver recorded."""

from collections import defaultdict
from collections.abc import Iterable

from ..models import Change, Scheme
from ..skos import namespaces as ns
from ..skos.difference import Difference
from ..skos.graph import Graph
from ..skos.terms import Statement, is_literal
from . import working_copy
from .translation_records import TEXT_PREDICATES, follow_change, follow_undo
from .uris.former_uris import in_present_uris

_NEEDED = TEXT_PREDICATES | {ns.TYPE, ns.MENTIONED}


class _Texts:
    """The labels and notes of a working copy, which can be moved from one change to the next."""

    def __init__(self, statements: Iterable[Statement]) -> None:
        self._said: dict[str, set[Statement]] = defaultdict(set)
        self._owners: dict[str, set[str]] = defaultdict(set)
        self.apply(Difference.of(added=statements))

    def apply(self, difference: Difference) -> None:
        for statement in difference.removed:
            self._said[statement[0]].discard(statement)
        for subject, predicate, value in difference.added:
            self._said[subject].add((subject, predicate, value))
            if predicate in TEXT_PREDICATES and not is_literal(value):
                self._owners[value].add(subject)

    def concerned(self, difference: Difference) -> set[str]:
        """The subjects of a difference, and the resources whose labels and notes those are."""
        subjects = {subject for subject, _, _ in difference.statements}
        return subjects.union(*(self._owners.get(each, ()) for each in subjects))

    def about(self, subjects: Iterable[str]) -> Graph:
        own = [x for subject in subjects for x in self._said[subject]]
        return Graph([*own, *(x for _, _, part in own for x in self._said.get(part, ()))])


def record_translations_of_history(scheme: Scheme) -> None:
    """Go through the history once, and make the records that each change would have made.

    The caller holds the scheme's lock.
    """
    if scheme.has_translation_records:
        return
    scheme.outdated_translations.all().delete()
    if differences := _changes_of_texts(scheme):
        present = working_copy.stored(scheme).filter(predicate__in=_NEEDED).as_set()
        texts = _Texts(Difference.net(differences.values()).inverse().applied_to(present))
        for change, difference in differences.items():
            texts.apply(difference)
            subjects = texts.concerned(difference)
            after = texts.about(subjects)
            follow_change(scheme, change, difference, after, subjects, {})
            if change.undoes_id:
                undone = scheme.changes.defer("removed", "added").get(pk=change.undoes_id)
                follow_undo(scheme, undone, change, after)
    scheme.has_translation_records = True
    scheme.save(update_fields=["has_translation_records"])


def _changes_of_texts(scheme: Scheme) -> dict[Change, Difference]:
    """What each change after the first did to labels and notes, the oldest first."""
    found = {}
    for change in list(scheme.changes.order_by("pk").defer("removed", "added"))[1:]:
        stored = scheme.changes.get(pk=change.pk)
        whole = in_present_uris(scheme, [stored])[stored]
        sides = whole.removed, whole.added
        if part := Difference.of(*([x for x in side if x[1] in _NEEDED] for side in sides)):
            found[change] = part
    return found
