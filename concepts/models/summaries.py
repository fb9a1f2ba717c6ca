"""The wording of history entries. A change stores a code of this table, with its data.

Codes and the names of their data are stored, so they never change. The words may.
"""

from typing import Any

from ..skos.messages import Message, Value, gettext_noop, made_of, ngettext_noop, to_json

SUMMARIES: dict[str, str | tuple[str, str]] = {
    "added": gettext_noop('Added "%(label)s"'),
    "edited": gettext_noop('Edited "%(label)s"'),
    "translated": gettext_noop('Edited the %(language)s %(property)s of "%(label)s"'),
    "confirmed_translation": gettext_noop(
        'Confirmed the %(language)s %(property)s of "%(label)s" as still right'
    ),
    "confirmed_translations": ngettext_noop(
        "Confirmed %(count)s translation as still right",
        "Confirmed %(count)s translations as still right",
    ),
    "undid_confirmation": gettext_noop("Undid: %(change)s"),
    "edited_field": gettext_noop('Edited the %(property)s of "%(label)s"'),
    "edited_cells": ngettext_noop("Edited %(count)s cell", "Edited %(count)s cells"),
    "deprecated": gettext_noop('Deprecated "%(label)s"'),
    "deprecated_concepts": ngettext_noop(
        "Deprecated %(count)s concept", "Deprecated %(count)s concepts"
    ),
    "deprecated_collections": ngettext_noop(
        "Deprecated %(count)s collection", "Deprecated %(count)s collections"
    ),
    "deleted": gettext_noop('Deleted "%(label)s"'),
    "deleted_concepts": ngettext_noop("Deleted %(count)s concept", "Deleted %(count)s concepts"),
    "deleted_collections": ngettext_noop(
        "Deleted %(count)s collection", "Deleted %(count)s collections"
    ),
    "deleted_scheme": gettext_noop('Deleted the scheme "%(label)s"'),
    "moved": gettext_noop('Moved "%(label)s" under "%(parent)s"'),
    "moved_out": gettext_noop('Moved "%(label)s" out of its branch'),
    "put_under": gettext_noop('Put "%(label)s" under "%(parent)s"'),
    "moved_concepts": ngettext_noop(
        'Moved %(count)s concept under "%(parent)s"', 'Moved %(count)s concepts under "%(parent)s"'
    ),
    "moved_out_concepts": ngettext_noop(
        "Moved %(count)s concept to the top", "Moved %(count)s concepts to the top"
    ),
    "reordered": gettext_noop('Moved "%(label)s" among its siblings'),
    "reordered_concepts": ngettext_noop(
        "Moved %(count)s concept among its siblings",
        "Moved %(count)s concepts among their siblings",
    ),
    "set_order": gettext_noop("Changed how siblings are ordered"),
    "added_concepts": ngettext_noop("Added %(count)s concept", "Added %(count)s concepts"),
    "moved_up": gettext_noop('Moved "%(label)s" up among its siblings'),
    "moved_down": gettext_noop('Moved "%(label)s" down among its siblings'),
    "merged": gettext_noop('Merged "%(label)s" into "%(survivor)s"'),
    "split": gettext_noop('Split "%(label)s" into %(parts)s'),
    "split_off": gettext_noop('Split %(parts)s off from "%(label)s"'),
    "transferred_out": gettext_noop('Moved %(branches)s to the scheme "%(scheme)s"'),
    "transferred_in": gettext_noop('Moved %(branches)s here from the scheme "%(scheme)s"'),
    "followed_transfer": gettext_noop("Changed the links to concepts that moved to another scheme"),
    "retired": gettext_noop("Deprecated %(deprecated)s and deleted %(deleted)s"),
    "corrected_uri": gettext_noop('Corrected the URI of "%(label)s"'),
    "followed_uri": gettext_noop("Changed the links to %(old)s, which is now %(new)s"),
    "mapped": gettext_noop('Added the %(property)s %(target)s to "%(label)s"'),
    "set_field_values": ngettext_noop(
        "Set the %(field)s of %(count)s concept", "Set the %(field)s of %(count)s concepts"
    ),
    "add_field_values": ngettext_noop(
        "Added to the %(field)s of %(count)s concept",
        "Added to the %(field)s of %(count)s concepts",
    ),
    "remove_field_values": ngettext_noop(
        "Removed from the %(field)s of %(count)s concept",
        "Removed from the %(field)s of %(count)s concepts",
    ),
    "clear_field_values": ngettext_noop(
        "Cleared the %(field)s of %(count)s concept", "Cleared the %(field)s of %(count)s concepts"
    ),
    "collected": ngettext_noop(
        'Added %(count)s concept to "%(collection)s"',
        'Added %(count)s concepts to "%(collection)s"',
    ),
    "collected_anew": ngettext_noop(
        'Added %(count)s concept to the new collection "%(collection)s"',
        'Added %(count)s concepts to the new collection "%(collection)s"',
    ),
    "replaced_text": ngettext_noop(
        'Replaced "%(old)s" with "%(new)s" in %(count)s text',
        'Replaced "%(old)s" with "%(new)s" in %(count)s texts',
    ),
    "removed_text": ngettext_noop(
        'Removed "%(old)s" from %(count)s text', 'Removed "%(old)s" from %(count)s texts'
    ),
    "defined_field": gettext_noop('Defined the field "%(label)s"'),
    "changed_field": gettext_noop('Changed the field "%(label)s"'),
    "removed_field": gettext_noop('Removed the field "%(label)s"'),
    "understood": gettext_noop("Added the plain SKOS that the statements imply"),
    "imported": gettext_noop("Imported %(file)s"),
    "replaced": gettext_noop("Replaced the contents with %(file)s"),
    "bound": gettext_noop("Bound %(name)s"),
    "unbound": gettext_noop("Unbound %(name)s"),
    "took_bindings": gettext_noop("Took bindings from %(file)s"),
    "repaired": ngettext_noop("Repaired %(count)s error", "Repaired %(count)s errors"),
    "repaired_errors": ngettext_noop(
        "Repaired %(count)s error: %(rule)s", "Repaired %(count)s errors: %(rule)s"
    ),
    "repaired_warnings": ngettext_noop(
        "Repaired %(count)s warning: %(rule)s", "Repaired %(count)s warnings: %(rule)s"
    ),
    "repaired_finding": gettext_noop('Repaired "%(label)s": %(rule)s'),
    "warning_on": gettext_noop('Switched on the warning "%(rule)s"'),
    "warning_off": gettext_noop('Switched off the warning "%(rule)s"'),
    "undid": gettext_noop("Undid: %(change)s"),
    "restored": gettext_noop("Restored release %(number)s"),
    "kept_uris": gettext_noop("Kept published URIs as deprecated"),
    "withdrew": ngettext_noop(
        "Withdrew release %(numbers)s: %(reason)s", "Withdrew releases %(numbers)s: %(reason)s"
    ),
    "rebased": gettext_noop("Moved the URIs from %(old)s to %(new)s"),
}
CONFIRMATIONS = ("confirmed_translation", "confirmed_translations", "undid_confirmation")
"""The codes of entries that are only for editors, and so are never something to publish."""


def summary_of(code: str, /, **data: Value) -> Message:
    """A history entry in the present language."""
    wording = SUMMARIES[code]
    return made_of(code, (wording,) if isinstance(wording, str) else wording, data)


def summary_columns(summary: str) -> dict[str, Any]:
    """The fields in which a `Change` stores a summary. A plain text has no code."""
    if not isinstance(summary, Message):
        return {"summary": summary.replace("\0", " ")}
    return {
        "summary": summary.in_language("en").replace("\0", " "),
        "code": summary.code,
        "data": {name: to_json(value) for name, value in summary.data.items()},
    }
