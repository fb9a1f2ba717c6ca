"""An input for a field that a scheme requires, where a new concept would have no value in it."""

from typing import Any

from django import forms
from django.utils.text import capfirst

from ...models import Scheme
from ...skos.fields.field import KIND_NAMES, Field, Kind
from ...skos.fields.values import WrongValueError, term_for
from ...skos.messages import message
from ..forms.pickers import Picker


class RequiredValue(forms.Field):
    """Its cleaned value is a term, or an empty string. The action refuses one that is missing."""

    def __init__(self, scheme: Scheme, field: Field, languages: list[str]) -> None:
        super().__init__(required=False, label=field.label(languages).text)
        self.field, self.language = field, next(iter(languages), "")
        if field.kind == Kind.CONCEPT:
            self.widget = Picker("field", single=True, scheme=scheme)
            self.widget.field = field
            self.hidden_widget = forms.MultipleHiddenInput
        else:
            self.help_text = capfirst(message("kind_of_value", KIND_NAMES[field.kind]))

    def to_python(self, value: Any) -> str:
        typed = (next(iter(value), "") if isinstance(value, list) else value or "").strip()
        try:
            return term_for(self.field, typed, self.language) if typed else ""
        except WrongValueError as error:
            raise forms.ValidationError(str(error)) from error


def required_fields(scheme: Scheme) -> list[Field]:
    return [each for each in scheme.fields.extra() if each.required]
