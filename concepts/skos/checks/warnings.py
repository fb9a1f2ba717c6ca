"""The warnings, after qSKOS's catalogue. Schemes store the names, so those do not change."""

from collections.abc import Callable, Iterable

from ..messages import gettext_noop
from . import (
    dates,
    doubles,
    field_values,
    labelling,
    links,
    packed_texts,
    spelling,
    structure,
    tagging,
)
from .findings import Fault, Rule, SchemeGraph


def _warning(
    name: str, title: str, faults: Callable[[SchemeGraph], Iterable[Fault]], remedy: str = ""
) -> Rule:
    def of_our_own(scheme: SchemeGraph) -> Iterable[Fault]:
        # What is only mentioned is kept as written, and no editor can open it.
        return (each for each in faults(scheme) if each.subject not in scheme.graph.mentioned)

    return Rule(name, "warning", title, of_our_own, remedy)


ACROSS_SCHEMES = (
    _warning(
        "undeclared-scheme",
        gettext_noop("Schemes that are named but not declared"),
        spelling.undeclared_schemes,
        gettext_noop("Writes this scheme's URI in place of the misspelt one."),
    ),
    _warning(
        "misspelt-namespace",
        gettext_noop("Namespaces a letter or two off"),
        spelling.misspelt_namespaces,
    ),
)
"""The warnings that check a file as a whole and as it is written, not scheme by scheme."""

# Slips come first, and matters of judgement last.
WARNINGS = (
    _warning("no-title", gettext_noop("A scheme without a title"), labelling.missing_title),
    _warning("no-concepts", gettext_noop("A scheme without concepts"), structure.missing_concepts),
    _warning("no-label", gettext_noop("No preferred label"), labelling.missing_labels),
    _warning(
        "empty-label",
        gettext_noop("Empty labels"),
        labelling.empty_labels,
        gettext_noop("Removes the label."),
    ),
    _warning(
        "json-text",
        gettext_noop("Labels and notes that are JSON or the like"),
        packed_texts.packed_texts,
        gettext_noop("Keeps the text inside, and drops the rest, such as an id."),
    ),
    _warning(
        "S52",
        gettext_noop("SKOS-XL labels with several texts"),
        doubles.several_literal_forms,
        gettext_noop(
            "Gives each text a label of its own. "
            "A second preferred one in a language becomes alternative."
        ),
    ),
    _warning(
        "S35",
        gettext_noop("Collections with several lists of members"),
        doubles.several_member_lists,
        gettext_noop("Keeps the longest list, and adds the other members to its end."),
    ),
    _warning(
        "stray-spaces",
        gettext_noop("Stray spaces in labels"),
        labelling.stray_spaces,
        gettext_noop("Removes the extra spaces."),
    ),
    _warning(
        "unprintable",
        gettext_noop("Unprintable characters"),
        labelling.unprintable_characters,
        gettext_noop("Removes the invisible characters."),
    ),
    _warning(
        "no-language",
        gettext_noop("Texts without a language"),
        tagging.missing_tags,
        gettext_noop("Gives the text the scheme's only language."),
    ),
    _warning(
        "invalid-language",
        gettext_noop("Invalid language codes"),
        tagging.invalid_tags,
        gettext_noop("Writes the standard code."),
    ),
    _warning(
        "duplicate-label",
        gettext_noop("One preferred label on several concepts"),
        labelling.duplicate_labels,
    ),
    _warning(
        "duplicate-notation",
        gettext_noop("One notation on several concepts"),
        labelling.duplicate_notations,
    ),
    _warning(
        "self-link",
        gettext_noop("Links from a concept to itself"),
        links.self_links,
        gettext_noop("Removes the link."),
    ),
    _warning(
        "deprecated-target", gettext_noop("Links to deprecated concepts"), links.deprecated_targets
    ),
    _warning(
        "undefined-target",
        gettext_noop("Links to concepts that do not exist"),
        links.undefined_targets,
    ),
    _warning("inner-mapping", gettext_noop("Mappings inside the scheme"), links.inner_mappings),
    _warning(
        "top-with-broader",
        gettext_noop("Top concepts with a broader concept"),
        structure.tops_with_parents,
        gettext_noop("Removes the mark, and keeps the broader concept."),
    ),
    _warning(
        "redundant-broader",
        gettext_noop("Redundant broader concepts"),
        structure.redundant_broader,
        gettext_noop("Removes the direct link. Keep it where the two ways mean different things."),
    ),
    _warning(
        "unknown-term",
        gettext_noop("Terms that SKOS does not have"),
        spelling.unknown_terms,
        gettext_noop("Corrects the name of a kind of note."),
    ),
    _warning(
        "bad-date",
        gettext_noop("Badly formed dates"),
        dates.bad_dates,
        gettext_noop("Writes the same date in the standard form."),
    ),
    _warning(
        "wrong-value", gettext_noop("Values that do not fit their field"), field_values.wrong_values
    ),
    _warning(
        "too-many-values",
        gettext_noop("Several values in a field that takes one"),
        field_values.too_many_values,
    ),
    _warning(
        "missing-value",
        gettext_noop("Required fields without a value"),
        field_values.missing_values,
    ),
    *ACROSS_SCHEMES,
    _warning("orphan", gettext_noop("Concepts without relations"), structure.orphans),
    _warning("cluster", gettext_noop("Disconnected groups of concepts"), structure.clusters),
    _warning(
        "missing-translation", gettext_noop("Missing translations"), tagging.missing_translations
    ),
    _warning(
        "rare-language", gettext_noop("Languages that few concepts have"), tagging.rare_languages
    ),
    _warning(
        "shared-label",
        gettext_noop("Alternative labels that other concepts have"),
        labelling.shared_labels,
    ),
    _warning(
        "related-siblings",
        gettext_noop("Related concepts under the same broader one"),
        structure.related_siblings,
    ),
    _warning("no-definition", gettext_noop("No definition"), labelling.missing_definitions),
)
