// The buttons beside and below a concept's form: Repair, Still right, Publish and Ask for review.

import {announce} from "../notices.js";
import {ask} from "../requests.js";
import {focusPanel, hasUnsavedTyping} from "../workspace.js";

async function post(button) {
  button.ariaDisabled = "true";
  const answer = await ask(button.dataset.post, button.dataset.values ?? "", "POST");
  button.ariaDisabled = null;
  if (answer.page) return location.assign(answer.page);
  // The button is about to be swapped away, and the focus with it.
  if (answer.ok) focusPanel();
  else refreshColumn();
  announce(answer);
}

function refreshColumn() {
  const column = document.getElementById("beside");
  if (column) htmx.trigger(column, "refresh");
}

document.addEventListener("click", ({target}) => {
  const button = target.closest(":is(.beside, .publish-button) [data-post]");
  if (button && !button.ariaDisabled) post(button);
});

// Without unsaved typing, the whole panel is loaded again.
document.addEventListener("scheme-changed", () => {
  if (hasUnsavedTyping()) refreshColumn();
});
