"""Languages and URIs as somebody types them into a form or sends them to REST."""

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from ..skos.fields.values import is_uri
from ..skos.languages import tag_for


def language_tag(typed: str) -> str:
    if not typed:
        return ""
    if tag := tag_for(typed):
        return tag
    text = _('"%(typed)s" is not a language. Give a code such as en, es, la or pt-BR.')
    raise ValidationError(text, params={"typed": typed})


def checked_uri(typed: str) -> str:
    uri = typed.strip()
    if not is_uri(uri):
        text = _('"%(typed)s" is not a URI. Give a whole one, as in https://…, with no spaces.')
        raise ValidationError(text, params={"typed": uri})
    return uri
