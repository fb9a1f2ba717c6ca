// Several lines that are pasted or dropped into an input for one. A browser would join them.

import {say} from "../notices.js";
import {addChip} from "./chips.js";
import {addFrom, control, tellOfInput} from "./rows.js";

// Cells from one row of a spreadsheet come with tabs between them.
const linesOf = (text) => [...new Set(text.split(/[\r\n\t\v\u2028\u2029]+/).map((line) => line.trim()).filter(Boolean))];

function takeLines(input, [first, ...others]) {
  const {pastedLabels, pastedLines} = input.form.dataset;
  const chips = input.closest(".chips") ?? input.closest(".line")?.querySelector(".chips");
  const template = input.closest(".values")?.querySelector(":scope > template");
  input.setRangeText(first, input.selectionStart, input.selectionEnd, "end");
  if (input.matches(".chip-input > .text")) {
    others.unshift(input.value);
    input.value = "";
  }
  if (input.matches(".text") && chips) {
    for (const text of others) addChip(chips, {text});
    if (!chips.contains(input)) say(pastedLabels);
  } else if (input.matches(".value") && template) {
    for (const text of others) control(addFrom(template), "text").value = text;
  } else {
    say(pastedLines, "warning");
  }
  tellOfInput(input);
}

for (const type of ["paste", "drop"]) {
  document.addEventListener(type, (event) => {
    const lines = linesOf((event.clipboardData ?? event.dataTransfer)?.getData("text/plain") ?? "");
    if (lines.length < 2 || !event.target.matches?.(".resource-form input[type=text]")) return;
    event.preventDefault();
    takeLines(event.target, lines);
  });
}
