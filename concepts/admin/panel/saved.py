"""What a form in the browser must know of its own save, so that typing in it can go on."""

import json
from collections.abc import Iterator

from ..forms.field_inputs import FieldInputs
from ..forms.rows import as_field_value
from ..forms.statements import StatementsForm


def hidden_inputs_after(form: StatementsForm) -> dict[str, list[str]]:
    """The values of the hidden inputs that say what the form showed, now that it is saved.

    Its revision stays, so the next save still notices what anybody else has done.
    """
    shown = form.cleaned_data["shown"]
    sent = {name: form.cleaned_data.get(name, shown[name]) for name in shown}
    inputs = {"shown": [json.dumps(sent)]}
    for row in form.rows():
        inputs[row.add_prefix("original")] = [as_field_value(row.new) if row.new else ""]
        for details in row.details:
            inputs.update(_originals(details) if row.new else ())
    for field in form.field_inputs:
        inputs.update(_originals(field))
    return inputs


def _originals(inputs: FieldInputs) -> Iterator[tuple[str, list[str]]]:
    if inputs.picker:
        yield f"{inputs.name}-original", inputs.picked
    for number, entry in enumerate(inputs.entries):
        if entry.is_changed:
            yield f"{inputs.name}-{number}-original", [entry.new] if entry.new else []
