"""Reading a file for an import, with the URIs that this installation has now."""

from functools import partial

from ..formats.files import Contents, VocabularyFile
from ..formats.naming import Naming
from ..models import Move, Renaming, Scheme
from ..models.moves import moved_statements, way_home_of
from ..models.scheme import address_of
from ..skos.blank_nodes import with_stable_blank_nodes
from ..skos.graph import Graph
from ..skos.messages import message, plural
from ..skos.split import split
from . import working_copy
from .import_targets import existing_target
from .uris.former_uris import former_uris_in, present_uris, renamed
from .uris.minting import SERIES


def contents_of(source: VocabularyFile, slug: str, slug_is_given: bool) -> Contents:
    """The statements of a file, with present URIs for those of a former base or of renamed drafts.

    A sheet is read against its scheme, and may have to be read once to learn which that is.
    """
    way: Move | None = None
    former: dict[str, str] = {}

    def read(scheme: Scheme | None) -> Contents:
        base = address_of(slug) + "/"
        if scheme is None or not source.depends_on_scheme:
            return _moved(way, source.read(base, base, Graph(), find_scheme=_graph_of))
        existing = working_copy.whole(scheme).graph
        if former:
            existing = Graph(renamed(existing.statements, {b: a for a, b in former.items()}))
        if way:
            existing = Graph(moved_statements(way.inverse(), existing.statements))
        contents = source.read(
            base, scheme.minting_namespace(), existing, _naming(scheme), _graph_of
        )
        if scheme.identifiers in ("counter", "notation"):
            contents.valid_at = scheme.slug, scheme.revision
        return _moved(way, contents)

    target = guess = Scheme.objects.filter(slug=slug).first()
    contents = read(guess)
    contents = _moved(way := way_home_of(contents.graph.statements), contents)
    if source.depends_on_scheme and not slug_is_given:
        target = existing_target(split(contents.graph, source.name)[0][0], slug)
    if source.depends_on_scheme and (way or target != guess):
        contents = read(target)
    if slug_is_given or source.depends_on_scheme:
        targets = [target]
    else:
        targets = _targets_with_renamings(contents.graph, source.name, slug)
    for scheme in filter(None, targets):
        former |= former_uris_in(scheme, contents.graph)
    return _renamed(former, read(target) if former and source.depends_on_scheme else contents)


def is_outdated(contents: Contents) -> bool:
    """Whether others may have taken the URIs that were minted for a file, since it was read.

    It needs a transaction, until the end of which they cannot.
    """
    slug, revision = contents.valid_at or ("", 0)
    if not slug or not (scheme := Scheme.objects.filter(slug=slug).first()):
        return False
    scheme.lock()
    return scheme.revision != revision


def _graph_of(uri: str) -> Graph | None:
    scheme = Scheme.objects.filter(uri=uri).order_by("pk").first()
    return working_copy.whole(scheme).graph if scheme else None


def _naming(scheme: Scheme) -> Naming:
    series = SERIES.get(scheme.identifiers)
    return Naming(
        series=partial(series, scheme) if series else None,
        from_notation=scheme.identifiers == "notation",
        reserved=present_uris(scheme),
    )


def _targets_with_renamings(graph: Graph, file: str, slug: str) -> list[Scheme | None]:
    """The schemes that a file goes into. Few files name a former URI, and only those are split."""
    olds = set(Renaming.objects.values_list("old", flat=True))
    if not olds or not any(s in olds or o in olds for s, _, o in graph.statements):
        return []
    return [existing_target(each, slug) for each in split(graph, file)[0]]


def _renamed(former: dict[str, str], contents: Contents) -> Contents:
    if former:
        old = min(former)
        contents.graph = Graph(renamed(contents.graph.statements, former))
        superseded = renamed(contents.superseded, former)
        contents.superseded = frozenset(superseded - contents.graph.statements)
        contents.remarks.append(
            plural(
                "former_uris",
                "%(count)s URI of the file has been changed here: %(old)s is read as %(new)s.",
                "%(count)s URIs of the file have been changed here. For one, %(old)s is read as "
                "%(new)s.",
                len(former),
                old=old,
                new=former[old],
            )
        )
    return contents


def _moved(way: Move | None, contents: Contents) -> Contents:
    if way:
        contents.graph = Graph(
            with_stable_blank_nodes(moved_statements(way, contents.graph.statements))
        )
        contents.superseded = frozenset(moved_statements(way, contents.superseded))
        contents.remarks.append(
            message(
                "former_base",
                "Its URIs under the former base %(old)s are read as under %(new)s.",
                old=way.old,
                new=way.new,
            )
        )
    return contents
