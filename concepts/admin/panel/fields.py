"""The inputs of one of the scheme's own fields, as the panel shows them."""

from ...skos import namespaces as ns
from ...skos.fields.field import Kind
from ..forms.field_inputs import Entry, FieldInputs
from .languages import Languages


class FieldBlock:
    """A field's entries, each with its number in the form. Texts in other languages are folded."""

    def __init__(self, inputs: FieldInputs, languages: Languages, is_concept: bool) -> None:
        self.inputs, self.key, self.title = inputs, f"{inputs.name}-values", inputs.label
        self.is_required = inputs.field.required and is_concept
        self.is_hidden = inputs.is_empty and not (self.is_required or inputs.has_errors)
        self.entries: list[tuple[int, Entry]] = list(enumerate(inputs.entries))
        self.folded: list[tuple[int, Entry]] = []
        if inputs.field.kind == Kind.TEXT:
            shown, folded = languages.split({x.language for x in inputs.entries}, False)
            self.entries, self.folded = self._in(shown), self._in(folded)

    def _in(self, tags: list[str]) -> list[tuple[int, Entry]]:
        return [each for tag in tags for each in self.entries if each[1].language == tag]

    @property
    def folded_languages(self) -> int:
        return len({entry.language for _number, entry in self.folded})

    @property
    def is_unfolded(self) -> bool:
        return any(entry.error for _number, entry in self.folded)

    @property
    def is_relation(self) -> bool:
        return self.inputs.field.refines in (ns.BROADER, ns.NARROWER, ns.RELATED, *ns.MAPPINGS)
