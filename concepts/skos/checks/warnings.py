"""The warnings, after qSKOS's catalogue. Schemes store the names, so those do not change."""

from collections.abc import Callable, Iterable

from . import dates, labelling, links, spelling, structure, tagging
from .findings import Fault, Rule, SchemeGraph


def _warning(
    name: str, title: str, faults: Callable[[SchemeGraph], Iterable[Fault]], remedy: str = ""
) -> Rule:
    return Rule(name, "warning", title, faults, remedy)


ACROSS_SCHEMES = (
    _warning(
        "undeclared-scheme",
        "Schemes that are named but not declared",
        spelling.undeclared_schemes,
        "Writes this scheme's URI in place of the misspelt one.",
    ),
    _warning("misspelt-namespace", "Namespaces a letter or two off", spelling.misspelt_namespaces),
)
"""In a file, these look at all of it as it is written."""

# Slips come first, and matters of judgement last.
WARNINGS = (
    _warning("no-title", "A scheme without a title", labelling.missing_title),
    _warning("no-label", "No preferred label", labelling.missing_labels),
    _warning("empty-label", "Empty labels", labelling.empty_labels, "Removes the label."),
    _warning(
        "stray-spaces",
        "Stray spaces in labels",
        labelling.stray_spaces,
        "Removes the extra spaces.",
    ),
    _warning(
        "unprintable",
        "Unprintable characters",
        labelling.unprintable_characters,
        "Removes the invisible characters.",
    ),
    _warning(
        "no-language",
        "Texts without a language",
        tagging.missing_tags,
        "Gives the text the scheme's only language.",
    ),
    _warning(
        "invalid-language",
        "Invalid language codes",
        tagging.invalid_tags,
        "Writes the standard code.",
    ),
    _warning(
        "duplicate-label", "One preferred label on several concepts", labelling.duplicate_labels
    ),
    _warning(
        "duplicate-notation", "One notation on several concepts", labelling.duplicate_notations
    ),
    _warning("self-link", "Links from a concept to itself", links.self_links, "Removes the link."),
    _warning("deprecated-target", "Links to deprecated concepts", links.deprecated_targets),
    _warning("undefined-target", "Links to concepts that do not exist", links.undefined_targets),
    _warning("inner-mapping", "Mappings inside the scheme", links.inner_mappings),
    _warning(
        "top-with-broader",
        "Top concepts with a broader concept",
        structure.tops_with_parents,
        "Removes the mark, and keeps the broader concept.",
    ),
    _warning(
        "redundant-broader",
        "Redundant broader concepts",
        structure.redundant_broader,
        "Removes the direct link. Keep it where the two ways mean different things.",
    ),
    _warning(
        "unknown-term",
        "Terms that SKOS does not have",
        spelling.unknown_terms,
        "Corrects the name of a kind of note.",
    ),
    _warning(
        "bad-date",
        "Badly formed dates",
        dates.bad_dates,
        "Writes the same date in the standard form.",
    ),
    *ACROSS_SCHEMES,
    _warning("orphan", "Concepts without relations", structure.orphans),
    _warning("cluster", "Disconnected groups of concepts", structure.clusters),
    _warning("missing-translation", "Missing translations", tagging.missing_translations),
    _warning("rare-language", "Languages that few concepts have", tagging.rare_languages),
    _warning(
        "shared-label", "Alternative labels that other concepts have", labelling.shared_labels
    ),
    _warning(
        "related-siblings",
        "Related concepts under the same broader one",
        structure.related_siblings,
    ),
    _warning("no-definition", "No definition", labelling.missing_definitions),
)
