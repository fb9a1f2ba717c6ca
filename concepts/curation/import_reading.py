"""Reading a file for an import, with the URIs that this installation has now."""

from ..formats.files import Contents, VocabularyFile
from ..models import Move, Scheme
from ..models.moves import moved_statements, way_home_of
from ..models.scheme import address_of
from ..skos.blank_nodes import with_stable_blank_nodes
from ..skos.graph import Graph
from ..skos.messages import message
from ..skos.split import split
from . import working_copy
from .import_targets import existing_target


def contents_of(source: VocabularyFile, slug: str, slug_is_given: bool) -> Contents:
    """The statements of a file, with the URIs of a former base moved to the present one.

    A sheet is read against its scheme, and may have to be read once to learn which that is.
    """
    way: Move | None = None

    def read(scheme: Scheme | None) -> Contents:
        base = address_of(slug) + "/"
        if scheme is None or not source.depends_on_scheme:
            return _moved(way, source.read(base, base, Graph()))
        existing = working_copy.whole(scheme).graph
        if way:
            existing = Graph(moved_statements(way.inverse(), existing.statements))
        return _moved(way, source.read(base, scheme.minting_namespace(), existing))

    target = guess = Scheme.objects.filter(slug=slug).first()
    contents = read(guess)
    contents = _moved(way := way_home_of(contents.graph.statements), contents)
    if source.depends_on_scheme and not slug_is_given:
        target = existing_target(split(contents.graph, source.name)[0][0], slug)
    return read(target) if source.depends_on_scheme and (way or target != guess) else contents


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
