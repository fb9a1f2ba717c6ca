"""Languages and URIs as somebody types them into a form or sends them to REST."""

import re

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from ..skos.languages import tag_for
from ..skos.terms import iri_fault


def language_tag(typed: str) -> str:
    if not typed:
        return ""
    if tag := tag_for(typed):
        return tag
    text = _('"%(typed)s" is not a language. Give a code such as en, es, la or pt-BR.')
    raise ValidationError(text, params={"typed": typed})


def checked_uri(typed: str) -> str:
    uri = typed.strip()
    if iri_fault(uri) or not re.match(r"[a-z][a-z0-9+.-]*://.|(urn|tag|info|mailto):", uri, re.I):
        text = _('"%(typed)s" is not a URI. Give a whole one, as in https://…, with no spaces.')
        raise ValidationError(text, params={"typed": uri})
    return uri
