"""The difference that one vocabulary of a file makes to a working copy."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from django.utils import timezone

from ..models import Scheme, Touch
from ..skos import combine, moving
from ..skos import namespaces as ns
from ..skos.difference import Difference
from ..skos.following.modified import changed_by, latest_date, with_dates
from ..skos.following.refinements import with_refinements
from ..skos.following.transitive_links import with_transitive_links
from ..skos.graph import Graph
from ..skos.packing import unpack
from ..skos.split import Vocabulary
from ..skos.terms import Statement, text_of
from ..skos.understanding.header import from_the_ontology
from ..skos.understanding.implications import DECLARATIONS
from ..skos.understanding.inference import Context, Understanding, understand
from . import working_copy
from .order.stored_arrays import with_sound_arrays
from .published_uris import flags_that_a_file_lifts, published_among


@dataclass
class Share:
    """What a file has for one scheme."""

    scheme: Scheme
    graph: Graph
    """The source's own statements."""
    is_sheet: bool = False
    """A sheet holds an editor's changes to a few cells, and other files a whole state."""
    superseded: frozenset[Statement] = frozenset()
    understanding: Understanding | None = None
    """Of the graph on its own, if that is known already."""
    others: set[str] = field(default_factory=set)
    """The URIs of the file's other schemes."""
    leaving: dict[str, str] = field(default_factory=dict)
    """For each resource that the file has moved out of this scheme, the URI of its new one."""
    arriving: list[Statement] = field(default_factory=list)
    """What the file's other schemes said of the resources that it has moved into this one."""


def find_moves(shares: Sequence[Share], vocabularies: Sequence[Vocabulary]) -> None:
    """Fill in what moves between a file's schemes. Each is locked until the import ends."""
    held = [{*each.graph.concepts, *each.graph.collections} for each in vocabularies]
    for share, own in zip(shares, held, strict=True):
        share.scheme.lock()
        share.others = {each.scheme.uri for each in shares} - {share.scheme.uri}
        present = working_copy.whole(share.scheme).graph
        missing = {*present.concepts, *present.collections} - own
        for other, theirs in zip(shares, held, strict=True):
            moved = (missing & theirs) - share.leaving.keys()
            share.leaving |= dict.fromkeys(moved, other.scheme.uri)
            other.arriving += moving.belongings(present, moved, share.scheme.fields.meanings)


def understanding_of(share: Share, present: Graph, replace: bool) -> Understanding:
    """What a share implies. In a merge, the scheme's declarations and resources count too."""
    if share.understanding and not present:
        return share.understanding
    context = Context.of(present, share.scheme.uri)
    if replace:
        # A concept of the scheme's own stays so, though a sheet cannot say that it is in it.
        own = context.own & share.graph.by_subject.keys()
        keeps_fields = share.scheme.uri not in share.graph.by_subject
        declarations = context.declarations if keeps_fields else ()
        context = Context(share.scheme.uri, own, declarations=declarations)
    return understand(share.graph, context)


def difference_for(share: Share, present: Graph, file: Graph, replace: bool) -> Difference:
    """The difference that merges a share into the working copy, or makes that equal to it.

    `file` is its graph with what that implies.
    """
    scheme = share.scheme
    if revived := (file.statements & share.superseded) - share.graph.statements:
        # An edited cell wins over the refined statement that the sheet still carries.
        file = Graph(file.statements - revived)
    if share.is_sheet and present:
        file = _with_the_later_dates(file, present, scheme)
    if not present:
        return combine.merged(present, file, scheme.uri, ())
    if not replace and not share.is_sheet:
        file = _without_dates_before_our_edits(file, present, scheme)
    published = published_among(share.leaving.keys(), scheme)
    if replace:
        traces = Difference.of(added=moving.traces(share.leaving, published))
        difference = Difference.net([combine.replaced(present, file, scheme.uri), traces])
    else:
        difference = _merging(share, present, file, published)
    if share.is_sheet or not replace:
        difference = _with_links(share, present, difference)
    changed = changed_by(present, difference, scheme.uri) - share.leaving.keys()
    dated = () if share.is_sheet else (s for s, _, _ in file.having(ns.MODIFIED))
    if replace and not share.is_sheet:
        # The others are the file's alone, or only kept because they were published.
        changed &= {scheme.uri}
    return with_dates(present, difference, changed.difference(dated), timezone.localtime())


def header_for(share: Share, present: Graph, difference: Difference) -> Difference:
    """What the scheme gets from the file's `owl:Ontology`, after this difference is made."""
    if share.others or not share.graph.subjects(ns.TYPE, ns.OWL + "Ontology"):
        return Difference()
    scheme = share.scheme.uri
    ontologies = present.subjects(ns.TYPE, ns.OWL + "Ontology")
    before = [each for uri in ontologies if uri != scheme for each in present.about(uri)]
    before += (x for x in present.about(scheme) if x not in difference.removed)
    return from_the_ontology(Graph(before), share.graph, scheme)


def _merging(share: Share, present: Graph, file: Graph, published: set[str]) -> Difference:
    scheme = share.scheme
    moves = Difference.of(added=share.arriving)
    if share.leaving:
        moves = Difference.together([moves, moving.departure(present, share.leaving, published)])
    moves = moves.effect_on(present.statements)
    moved = Graph(moves.applied_to(present.statements)) if moves else present
    taken_in = (present.mentioned & file.by_subject.keys()) - file.mentioned
    superseded = {*share.superseded, *flags_that_a_file_lifts(scheme, moved, file)}
    superseded.update((uri, ns.MENTIONED, ns.TRUE) for uri in taken_in)
    superseded.update((uri, ns.IN_SCHEME, other) for uri in taken_in for other in share.others)
    difference = Difference.net([moves, combine.merged(moved, file, scheme.uri, superseded)])
    if any(predicate in DECLARATIONS for _, predicate, _ in difference.added):
        after = Graph(difference.applied_to(present.statements))
        implied = understand(after, Context.of(after, scheme.uri)).added
        difference = Difference.net([difference, Difference.of(added=implied - after.statements)])
    return difference


def _with_links(share: Share, present: Graph, difference: Difference) -> Difference:
    """The difference with what follows from its removals. An RDF file's own statements stay."""
    if not difference.removed and not share.is_sheet:
        return difference
    meanings = share.scheme.fields.meanings
    further = with_refinements(present, difference, meanings)
    further = with_transitive_links(present, further, meanings)
    if share.is_sheet:
        return with_sound_arrays(share.scheme, further)
    return Difference(further.removed - share.graph.statements | difference.removed, further.added)


def _with_the_later_dates(sheet: Graph, present: Graph, scheme: Scheme) -> Graph:
    """A sheet without the `dct:modified` dates that have moved on since it was exported.

    Those are dates that the scheme once had. Any other was typed on purpose.
    """
    differing = {
        x for x in sheet.having(ns.MODIFIED) if x not in present and latest_date(present, x[0])
    }
    outdated: set[Statement] = set()
    for removed in scheme.changes.values_list("removed", flat=True).iterator() if differing else ():
        outdated |= differing.intersection(unpack(removed))
    later = [(uri, ns.MODIFIED, latest_date(present, uri)) for uri, _, _ in outdated]
    return Graph(Difference.of(outdated, later).applied_to(sheet.statements)) if later else sheet


def _without_dates_before_our_edits(file: Graph, present: Graph, scheme: Scheme) -> Graph:
    """A file without the `dct:modified` dates that edits here have overtaken, since those stay."""
    earlier = [
        (uri, predicate, date)
        for uri, predicate, date in file.having(ns.MODIFIED)
        if (uri, predicate, date) not in present
        and (ours := latest_date(present, uri))
        and text_of(date) < text_of(ours)
    ]
    if not earlier:
        return file
    edits = scheme.changes.exclude(code__in=["imported", "replaced", "understood"]).exclude(size=0)
    edited = set(Touch.objects.filter(change__in=edits).values_list("uri", flat=True))
    overtaken = [x for x in earlier if x[0] in edited or (edited and x[0] == scheme.uri)]
    return Graph(file.statements.difference(overtaken)) if overtaken else file
