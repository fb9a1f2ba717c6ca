// Labels, notations and matches as chips: Enter makes one of what was typed, and × removes it.

import {addFrom, control, removeRow, tellOfInput, valueOf} from "./rows.js";

// Adds a chip to a box. It has the kind and the language of the box, unless `values` gives others.
export function addChip(box, values) {
  const input = box.querySelector(".chip-input");
  const chip = addFrom(document.getElementById(input.dataset.chip), input);
  const parts = {kind: valueOf(input, "kind"), language: valueOf(input, "language"), ...values};
  for (const [part, value] of Object.entries(parts)) {
    if (control(chip, part)) control(chip, part).value = value;
  }
  const {ariaLabel, lang} = control(input, "text");
  Object.assign(control(chip, "text"), {ariaLabel, lang});
  const name = values.label || values.text;
  chip.querySelector("[data-remove]").ariaLabel += name;
  chip.querySelector("a > bdi")?.append(name);
  tellOfInput(chip);
  return chip;
}

function confirmTyping(input) {
  const text = input.value.trim();
  input.value = "";
  addChip(input.closest(".chips"), {text});
}

document.addEventListener("keydown", (event) => {
  const input = event.target;
  if (event.key !== "Enter" || event.isComposing || !input.matches(".chip-input > .text") || !input.value.trim()) return;
  event.preventDefault();
  confirmTyping(input);
});

document.addEventListener("click", ({target}) => {
  const input = target.closest(".chips")?.querySelector(".chip-input > .text");
  if (target.matches("[data-remove]") && input) removeRow(target.closest(".row"));
  if (target.matches("[data-remove], .chips")) input?.focus();
});
