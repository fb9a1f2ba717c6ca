"""What the templates about publishing and history need."""

from datetime import datetime

from django import template
from django.template.defaultfilters import date
from django.utils import timezone
from django.utils.html import format_html
from django.utils.translation import gettext as _

from ..admin.publication.from_the_panel import offer

register = template.Library()
register.simple_tag(offer, name="publishing_offer")


@register.filter
def day(moment: datetime) -> str:
    """`today`, `yesterday` or the date, with the exact time as its title."""
    local = timezone.localtime(moment)
    days = (timezone.localdate() - local.date()).days
    text = {0: _("today"), 1: _("yesterday")}.get(days) or date(local)
    html = '<time datetime="{}" title="{}">{}</time>'
    return format_html(
        html, local.isoformat(timespec="seconds"), date(local, "DATETIME_FORMAT"), text
    )
