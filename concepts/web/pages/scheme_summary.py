"""A scheme's metadata, for its page and for the list of schemes."""

from functools import cached_property

from django.utils.safestring import SafeString
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from ...models import Installation
from ...skos import namespaces as ns
from ...skos.labels import best_text
from ...skos.markup import plain_text
from ...skos.terms import Literal, is_iri
from ..addresses import absolute, release_address
from .links import Namer, language_label, outside_link, source_name
from .resource_sections import Fact, Facts

LICENCES = (ns.LICENSE, ns.PREFIXES["cc"] + "license")
_CREATORS = [space + name for name in ("creator", "publisher") for space in (ns.DCT, ns.DC)]


class About:
    """A scheme's description, licences, language coverage and citation, for one reader."""

    def __init__(self, namer: Namer) -> None:
        self.namer, self.release, self.uri = namer, namer.scheme.release, namer.scheme.scheme.uri
        self.facts = Facts(namer, namer.scheme.graph, self.uri)

    @cached_property
    def description(self) -> Literal | None:
        return best_text(self.facts.graph, self.uri, ns.DESCRIPTIONS, self.namer.languages.order)

    @property
    def description_text(self) -> str:
        """The description as one line, without markup."""
        return " ".join(plain_text(self.description).split()) if self.description else ""

    @property
    def description_html(self) -> SafeString | None:
        found = self.description
        return found and self.namer.text(Literal(self.description_text, found.language))

    @property
    def lead(self) -> SafeString | None:
        """The description with its markup or its paragraphs."""
        return self.description and self.facts.block(self.description, ns.DESCRIPTION)

    @property
    def is_deprecated(self) -> bool:
        return self.facts.graph.is_deprecated(self.uri)

    @property
    def licences(self) -> list[SafeString]:
        terms = [term for each in LICENCES for term in self.facts.properties.get(each, ())]
        return [
            outside_link(x, source_name(x)) if is_iri(x) else self.facts.value(x) for x in terms
        ]

    @property
    def metadata(self) -> list[Fact]:
        facts, shown = self.facts, (*ns.TITLES, ns.DESCRIPTION, *LICENCES)
        return facts.mappings + facts.fields(shown) + facts.dates + facts.others(shown)

    @property
    def coverage(self) -> list[tuple[str, str, int, int]]:
        """Each language with its name, its number of concepts, and their share in per cent."""
        counts, total = self.release.coverage, self.release.in_use
        return [
            (tag, capfirst(language_label(tag)), counts[tag], 100 * counts[tag] // total)
            for tag in sorted(
                filter(counts.get, self.namer.scheme.languages), key=lambda x: -counts[x]
            )
        ]

    @property
    def citation(self) -> str:
        release, facts = self.release, self.facts
        terms = next(filter(None, map(facts.properties.get, _CREATORS)), ())
        names = [facts.wording.value(term) for term in terms]
        best = best_text(facts.graph, self.uri, _CREATORS, self.namer.languages.order)
        languages = ("", best.language if best else "")
        creators = "; ".join(
            plain_text(each).strip() for each in names if each.language in languages
        )
        edition = _("Release %(number)s") % {"number": release.number}
        title, year = f"{self.namer.title.text} ({edition})", release.made.year
        opening = f"{creators.rstrip('.')} ({year}). {title}" if creators else f"{title} ({year})"
        return f"{opening}. {absolute(release_address(release).path, Installation.base())}"
