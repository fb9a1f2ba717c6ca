"""The outline beside every panel."""

from typing import Any

from django import template
from django.utils.translation import gettext

from ..admin.forms.pickers import Picker
from ..admin.languages import label_languages
from ..skos.order.ordering import ORDERS
from ..web.pages.links import language_label

register = template.Library()


@register.inclusion_tag("admin/concepts/outline/outline.html", takes_context=True)
def outline(context: template.Context) -> dict[str, Any]:
    scheme = context["scheme"]
    language = next(iter(label_languages(context["request"], scheme)), "")
    name = gettext("Find or add a concept")
    attributes = {"id": "find", "aria-label": name, "aria-keyshortcuts": "/", "placeholder": name}
    return {
        "scheme": scheme,
        "language": language,
        "languages": [(tag, language_label(tag)) for tag in scheme.languages],
        "orders": [(order, gettext(words)) for order, words in ORDERS.items()],
        "finder": Picker("outline", single=True, scheme=scheme).render("find", [], attributes),
    }
