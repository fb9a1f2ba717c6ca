"""Saving a form as one change, unless it was sent twice or somebody else came first."""

from dataclasses import dataclass

from django.db import OperationalError, transaction
from django.utils.translation import gettext as _

from ...curation import editing
from ...curation.actions import Author
from ...curation.fields.field_values import FieldError
from ...curation.uris.former_uris import present_uri
from ...curation.uris.minting import NotationError
from ...curation.uris.renaming import RenamingError
from ...matching.mappings import remember_labels
from ...models import Change, Scheme
from ...skos.checks import BlockedError
from ...skos.difference import Difference
from ...skos.errors import VocabError
from .statements import Part, StatementsForm


@dataclass(frozen=True)
class Saved:
    scheme: Scheme
    change: Change | None
    revision_seen: int
    """The revision of the scheme that the author knows of, and so may publish."""


class OvertakenError(Exception):
    """The resource was changed after its form was opened."""

    def __init__(self, changes: list[Change]) -> None:
        self.changes = changes


def save(form: StatementsForm, author: Author) -> Saved | None:
    """Save a valid form. Returns `None` if that was refused, and the form then has the errors."""
    before = form.scheme, form.uri
    parts: list[Part] = []
    try:
        with transaction.atomic():
            return _save(form, author, parts)
    except BlockedError as error:
        for finding in error.findings:
            culprits = [part for part in parts if part.has_a_share_in(finding)]
            part = culprits[-1] if culprits else Part(form, None, Difference())
            part.refuse(finding.message)
    except FieldError as error:
        for inputs in form.field_inputs:
            inputs.fault = error.faults.get(inputs.field.uri, "")
        if not form.has_errors:
            form.add_error(None, str(error))
    except NotationError as error:
        form.refuse_notation(str(error))
    except RenamingError as error:
        form.add_error("given_uri", str(error))
    except VocabError as error:
        form.add_error(None, str(error))
    except OperationalError:
        form.scheme, form.uri = before
        raise
    form.scheme, form.uri = before
    return None


def _save(form: StatementsForm, author: Author, parts: list[Part]) -> Saved:
    if form.is_new:
        form.create()
    scheme, seen = form.scheme, form.cleaned_data["revision"]
    assert scheme is not None
    scheme.lock()
    form.reload()
    newer = scheme.changes.filter(pk__gt=seen).without_confirmations()
    touching = [] if form.is_new else list(newer.filter(touches__uri=form.uri))
    # One's own work in the tree or another window stands in the way only if it changed these rows.
    if any(each.author != str(author) for each in touching) or (
        touching and form.has_outdated_rows
    ):
        raise OvertakenError(touching)
    unseen = newer.filter(pk__gt=scheme.published_revision).exclude(author=str(author)).exists()
    parts += form.parts()
    difference = form.with_details(Difference.together(part.difference for part in parts))
    change = editing.save_resource(
        scheme,
        form.uri,
        difference,
        author,
        form.settings(),
        form.corrected_uri(),
        follow_label=True,
    )
    form.uri = present_uri(scheme, form.uri)
    if change and form.is_new and _was_added_before(change, form.cleaned_data["opened"] or seen):
        raise VocabError(_("You have sent this form already, and it was saved then."))
    remember_labels(scheme, _labels_of_matches(form), author)
    return Saved(scheme, change, seen if unseen else scheme.revision)


def _labels_of_matches(form: StatementsForm) -> dict[str, str]:
    named = [row for row in form.rows() if row.cleaned_data.get("label")]
    return {row.new[1]: row.cleaned_data["label"] for row in named if row.new}


def _was_added_before(change: Change, opened: int) -> bool:
    """Whether its author has added the same label since the form was opened, as a resend does."""
    since = Change.objects.filter(scheme=change.scheme, pk__gt=opened, pk__lt=change.pk)
    alike = since.filter(author=change.author, code=change.code)
    return change.data in alike.values_list("data", flat=True)
