// Keeps `data-unsaved` on a form exactly while it differs from what was loaded or last saved.

import {isRemoved} from "./rows.js";

const BOOKKEEPING = /-original$|-(TOTAL|INITIAL)_FORMS$|^(shown|csrfmiddlewaretoken)$/;
const baselines = new WeakMap();

function isSent(input) {
  const isUnticked = input.matches("[type=checkbox], [type=radio]") && !input.checked;
  return input.name && input.value && !isUnticked && !input.matches("button") && !BOOKKEEPING.test(input.name);
}

// What the form says, as a text. Rows count by their values alone, and empty ones do not count.
export function stateOf(form) {
  const rows = new Map();
  const others = [];
  for (const input of [...form.elements].filter(isSent)) {
    const row = input.closest(".row, .entry");
    if (row) rows.set(row, {...rows.get(row), [input.name.replace(/-\d+-/g, "-")]: input.value});
    else others.push([input.name, input.value]);
  }
  const hasText = (values) => Object.keys(values).some((name) => name.endsWith("-text"));
  const filled = [...rows].filter(([row, values]) => hasText(values) && !isRemoved(row.closest(".row")));
  const searches = [...form.querySelectorAll(".picker > [role=combobox]")].map((box) => box.value.trim());
  return JSON.stringify([others, searches, filled.map(([, values]) => JSON.stringify(values)).sort()]);
}

export function markUnsaved(form) {
  form.toggleAttribute("data-unsaved", stateOf(form) !== baselines.get(form));
}

export function takeAsSaved(form, state = stateOf(form)) {
  baselines.set(form, state);
  markUnsaved(form);
}
