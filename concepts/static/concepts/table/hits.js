// Find and replace: the hits follow the typing, and the button counts those that are ticked.

import {dialog, send} from "./tool_dialog.js";

const PAUSE_MS = 400;
// A shorter text is in most labels, so it is looked for only when the editor asks.
const MIN_LENGTH = 3;

const boxes = () => [...dialog.querySelectorAll("[name=hit]:enabled")];
let timer;

function showTicked() {
  const button = dialog.querySelector("#hits [name=_save]");
  if (!button) return;
  const ticked = boxes().filter((box) => box.checked).length;
  button.textContent = button.dataset.wording.replace("{count}", ticked);
  button.disabled = !ticked || "outdated" in button.form.dataset;
  const all = dialog.querySelector("[data-ticks-all]");
  all.checked = ticked > 0;
  all.indeterminate = ticked > 0 && ticked < boxes().length;
}

dialog.addEventListener("input", ({target: {form}}) => {
  if (form?.id !== "search") return;
  dialog.querySelector("#hits form")?.setAttribute("data-outdated", "");
  showTicked();
  clearTimeout(timer);
  if (form.elements.find.value.length >= MIN_LENGTH) timer = setTimeout(send, PAUSE_MS, form);
});

for (const type of ["submit", "close"]) dialog.addEventListener(type, () => clearTimeout(timer));

dialog.addEventListener("change", ({target}) => {
  if (target.matches("[data-ticks-all]")) {
    for (const box of boxes()) box.checked = target.checked;
  }
  showTicked();
});

dialog.addEventListener("click", ({target: {dataset: {includes}}}) => {
  if (!includes) return;
  const form = document.getElementById("search");
  for (const box of form.elements.field) box.checked ||= includes.split(" ").includes(box.value);
  form.requestSubmit();
});

dialog.addEventListener("drawn", ({target}) => {
  if (target.id !== "hits") return;
  const outcomes = [...target.querySelectorAll("[data-outcome]")];
  document.getElementById("hits-status").textContent = outcomes.map((each) => each.textContent).join(" ");
  showTicked();
});
