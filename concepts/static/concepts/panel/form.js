// What the form of a concept, a collection and a scheme all do: add rows, and mind unsaved typing.

import {addFrom, setLanguage} from "./rows.js";
import {markUnsaved, takeAsSaved} from "./unsaved.js";
import {reveal, showFault} from "./view.js";

const RESEND_AFTER_MS = 5000;
const editor = () => document.getElementById("editor");

// A form that the server has refused is unsaved whatever is typed into it.
export function begin(form) {
  if (form.hasAttribute("data-unsaved")) showFault(form);
  else takeAsSaved(form);
}

const firstInput = (element) => element.querySelector("input.text:not([type=hidden]), textarea, .value, [role=combobox]");

function addRow(button) {
  const added = addFrom(button.closest("fieldset").querySelector(":scope > template"));
  const language = added.querySelector(".line-language");
  (language?.value === "" ? language : firstInput(added)).focus();
}

function showField(id) {
  const field = document.getElementById(id);
  field.closest("form").querySelector(".empty-fields").open = false;
  reveal(field);
  firstInput(field).focus();
}

// A source or a URI is unfolded in order to be typed.
document.addEventListener("click", (event) => {
  const fold = event.target.closest("#editor :is(.details, .more-details, .uri):not([open]) > summary")?.parentElement;
  if (!fold) return;
  event.preventDefault();
  fold.open = true;
  fold.querySelector("input:not([type=hidden]), textarea, select").focus();
});

document.addEventListener("click", ({target}) => {
  const button = target.closest("#editor button");
  if (button?.matches(".add-row")) addRow(button);
  if (button?.dataset.shows) showField(button.dataset.shows);
});

document.addEventListener("input", ({target}) => {
  if (target.matches(".line-language")) setLanguage(target.closest(".line"), target.value.trim());
  if (target.closest("#editor")) markUnsaved(editor());
});

document.addEventListener("keydown", (event) => {
  // A Greek or Arabic keyboard has no S, but it has that key.
  const isS = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() === "s" : event.code === "KeyS";
  if (!isS || !(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey || !editor()) return;
  event.preventDefault();
  editor().requestSubmit();
}, true);

// A form that is a page of its own is sent by the browser. In the panel, saving.js sends it.
function guardPage(form) {
  let sentAt = 0;
  const wasJustSent = () => Date.now() - sentAt < RESEND_AFTER_MS;
  form.addEventListener("submit", (event) => {
    if (wasJustSent()) event.preventDefault();
    else sentAt = Date.now();
  });
  addEventListener("beforeunload", (event) => {
    if (form.hasAttribute("data-unsaved") && !wasJustSent()) event.preventDefault();
  });
}

if (editor()) begin(editor());
if (editor() && !editor().closest("#panel")) guardPage(editor());
