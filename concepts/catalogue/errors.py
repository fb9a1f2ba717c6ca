"""Why nothing is public at an address: it never was, or it has been withdrawn."""

from collections.abc import Sequence

from django.db.models import QuerySet
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from ..models import Withdrawal, WithdrawnUri


class NotPublishedError(Exception):
    """There is nothing public at an address. The message says what is missing."""

    status = 404


class WithdrawnError(NotPublishedError):
    """What was public at an address has been withdrawn. The message gives the reason."""

    status = 410


def withdrawals(slug: str) -> QuerySet[Withdrawal]:
    return Withdrawal.objects.filter(slug=slug)


def notice_of(withdrawal: Withdrawal) -> object:
    """The sentence that says why a release is gone. It is translated when it is shown."""
    return format_lazy(
        _('Release {number} of "{slug}" has been withdrawn. The reason given: {reason}'),
        number=withdrawal.number,
        slug=withdrawal.slug,
        reason=withdrawal.reason,
    )


def refuse_withdrawn_release(slug: str, number: int) -> None:
    if withdrawal := withdrawals(slug).filter(number=number).first():
        raise WithdrawnError(notice_of(withdrawal))


def refuse_withdrawn_name(slug: str, names: Sequence[str]) -> None:
    """Raise `WithdrawnError` if one of these names was withdrawn. The scheme's own is empty."""
    wanted = [name for name in names if "\0" not in name]
    _refuse(WithdrawnUri.objects.filter(slug=slug, name__in=wanted))


def refuse_withdrawn_uri(spellings: Sequence[str], slug: str | None = None) -> None:
    """Raise `WithdrawnError` if a URI was withdrawn, in one of these spellings."""
    rows = WithdrawnUri.objects.filter(uri__in=spellings)
    _refuse(rows.filter(slug=slug) if slug else rows)


def _refuse(rows: QuerySet[WithdrawnUri]) -> None:
    if row := rows.order_by("-pk").first():
        text = _("This has been withdrawn. The reason given: {reason}")
        raise WithdrawnError(format_lazy(text, reason=row.reason))
