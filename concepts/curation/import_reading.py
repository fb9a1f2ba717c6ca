"""What a file says, in this installation's terms."""

from ..formats.files import Contents, VocabularyFile
from ..models import Move, Scheme
from ..models.moves import moved_statements, way_home
from ..models.scheme import address_of
from ..skos.blank_nodes import with_stable_blank_nodes
from ..skos.graph import Graph
from ..skos.split import split
from . import working_copy
from .import_targets import existing_target


def contents_of(source: VocabularyFile, slug: str, slug_is_given: bool) -> Contents:
    """A sheet is read against its scheme, and may have to be read once to learn which that is."""
    way: Move | None = None

    def read(scheme: Scheme | None) -> Contents:
        base = address_of(slug) + "/"
        if scheme is None or not source.is_sheet:
            return _moved(way, source.read(base, base, Graph()))
        existing = working_copy.whole(scheme).graph
        if way:
            existing = Graph(moved_statements(Move(old=way.new, new=way.old), existing.statements))
        return _moved(way, source.read(base, scheme.minting_namespace(), existing))

    target = guess = Scheme.objects.filter(slug=slug).first()
    contents = read(guess)
    contents = _moved(way := _way_home(contents.graph), contents)
    if source.is_sheet and not slug_is_given:
        target = existing_target(split(contents.graph, source.name)[0][0], slug)
    return read(target) if source.is_sheet and (way or target != guess) else contents


def _way_home(graph: Graph) -> Move | None:
    """For a file that was exported from here before `rebase`."""
    if not (moves := list(Move.objects.all())):
        return None
    slugs = set(Scheme.objects.values_list("slug", flat=True))
    for uri in {term for s, _, o in graph.statements for term in (s, o) if "/scheme/" in term}:
        way = way_home(uri, moves)
        if way and uri.removeprefix(f"{way.old}/scheme/").partition("/")[0] in slugs:
            return way
    return None


def _moved(way: Move | None, contents: Contents) -> Contents:
    if way:
        contents.graph = Graph(
            with_stable_blank_nodes(moved_statements(way, contents.graph.statements))
        )
        contents.superseded = frozenset(moved_statements(way, contents.superseded))
        contents.remarks.append(
            f"Its URIs under the former base {way.old} are read as under {way.new}."
        )
    return contents
