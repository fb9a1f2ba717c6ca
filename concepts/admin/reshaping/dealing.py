"""The table in which a concept that is split is dealt out, and what comes of it in words."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.http import HttpRequest
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from ...curation.reshaping.splitting import Split
from ...models import Concept
from ...skos import namespaces as ns
from ...skos.fields.listing import Fields
from ...skos.graph import Graph
from ...skos.markup import plain_text
from ...skos.messages import listed, named_language
from ...skos.reshaping.belongings import ORIGINAL, Belonging, Shares, belongings_of
from ...skos.terms import Literal, is_literal
from ...skos.wording import Wording, in_quotes, predicate_rank
from ..pages import number
from .choices import Outcome

_FIRST = (ns.BROADER, ns.RELATED)


class Row(NamedTuple):
    key: str
    text: Literal
    takers: Sequence[int]


def sent_shares(request: HttpRequest) -> dict[str, list[int]]:
    """The ticks of each row that was shown, which `dealt` lists since no tick sends nothing."""
    ticks = {
        key: request.POST.getlist(f"share-{key}") for key in request.POST.get("dealt", "").split()
    }
    return {key: [x for x in map(number, each) if x is not None] for key, each in ticks.items()}


def dealing_table(
    concept: Concept, graph: Graph, shares: Shares, languages: Sequence[str]
) -> dict[str, list[Row]]:
    """The rows under their headings. The hierarchy and the texts in the editor's languages lead."""
    fields, wording = concept.scheme.fields, Wording(graph, languages)
    places = {tag: place for place, tag in enumerate(languages)}

    def order(each: Belonging) -> tuple[object, ...]:
        text, is_text = wording.value(each.value), is_literal(each.value)
        heading = each.predicate not in _FIRST, predicate_rank(each.predicate), each.predicate
        language = places.get(text.language, len(places)) if is_text else 0
        return *heading, each.is_incoming, language, text.text

    groups: dict[str, list[Row]] = {}
    for each in sorted(belongings_of(graph, concept.uri, fields), key=order):
        text = wording.value(each.value)
        shown = Literal(plain_text(text), text.language if is_literal(each.value) else "")
        row = Row(each.key, shown, list(shares[each.key]))
        groups.setdefault(_heading(each, fields, languages), []).append(row)
    return groups


def _heading(belonging: Belonging, fields: Fields, languages: Sequence[str]) -> str:
    if belonging.predicate == ns.MEMBER:
        return _("In the collection")
    if belonging.is_incoming and belonging.predicate == ns.BROADER:
        return capfirst(fields[ns.NARROWER].label(languages).text)
    field = fields.get(belonging.predicate)
    name = field.label(languages).text if field else ns.prefixed(belonging.predicate)
    return (
        _('Named as "%(field)s" by') % {"field": name} if belonging.is_incoming else capfirst(name)
    )


def split_in_words(
    plan: Split,
    label: str,
    keeps_original: bool,
    languages: Sequence[str],
    untranslated: Sequence[str],
) -> Outcome:
    """`untranslated` are the languages that the original has a name in, and a new one has not."""
    names = {uri: in_quotes(each.name(languages)) for uri, each in plan.new.items()}
    words = {"original": in_quotes(label), "names": listed(names.values())}
    sentences = [
        _("%(name)s is added, with the URI %(uri)s") % {"name": name, "uri": uri}
        for uri, name in names.items()
    ]
    if keeps_original:
        sentences.append(_("%(original)s stays in use, with what is ticked for it.") % words)
        left = []
    else:
        text = _("%(original)s is deprecated. Its URI keeps answering, and names %(names)s.")
        sentences.append(text % words)
        left = [each for each, takers in plan.dealt.items() if takers == [ORIGINAL]]
    return Outcome(sentences, list(_cautions(len(left), untranslated, words)), plan.avoided)


def _cautions(left: int, untranslated: Sequence[str], words: dict[str, str]) -> Iterator[str]:
    if untranslated:
        yield _(
            "Not every new concept has a label in %(languages)s. Those of %(original)s stay with "
            "it, since they name the whole. You can translate the new ones later."
        ) % {"languages": listed(map(named_language, untranslated)), **words}
    if left:
        yield ngettext(
            "%(count)s row is ticked only for the deprecated concept, so no new one gets it.",
            "%(count)s rows are ticked only for the deprecated concept, so no new one gets them.",
            left,
        ) % {"count": left}
