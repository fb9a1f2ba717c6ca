"""Languages, URIs and schemes as an editor types them."""

import re
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from ...curation.schemes import check_slug
from ...curation.typed_values import checked_uri, language_tag
from ...models import Scheme
from ...skos.errors import VocabError
from ...skos.languages import tag_for


class UriField(forms.CharField):
    def clean(self, value: Any) -> str:
        typed = super().clean(value)
        return checked_uri(typed) if typed else ""


class LanguagesField(forms.CharField):
    def prepare_value(self, value: Any) -> Any:
        return ", ".join(value) if isinstance(value, list) else value

    def clean(self, value: Any) -> list[str]:
        """The tags that were typed. One that the scheme has is kept, even if it is unregistered."""
        pieces = [piece.strip() for piece in re.split("[,;]", super().clean(value))]
        typed = [x for piece in pieces for x in ([piece] if tag_for(piece) else piece.split())]
        known = self.initial or []
        return list(dict.fromkeys(tag if tag in known else language_tag(tag) for tag in typed))


class NewSlugField(forms.CharField):
    def validate(self, value: str) -> None:
        super().validate(value)
        if not value:
            return
        try:
            check_slug(value)
        except VocabError as error:
            raise ValidationError(str(error)) from None
        if Scheme.objects.filter(slug=value).exists():
            raise ValidationError(_("Another scheme has this short name."))


class SchemeField(forms.ModelChoiceField[Scheme]):
    def __init__(self, schemes: QuerySet[Scheme] | None = None, **options: Any) -> None:
        super().__init__(schemes, **{"to_field_name": "slug", **options})

    def label_from_instance(self, obj: Scheme) -> str:
        return obj.slug if obj.shown_title == obj.slug else f"{obj.shown_title} ({obj.slug})"
