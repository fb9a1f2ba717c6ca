// The dialog of the table's tools. The server draws it, and answers each of its forms with more to
// show, with a change, or with the page of a job.

import {announce, clearSuccess, say} from "../notices.js";
import {ask} from "../requests.js";

// It stands outside the table, which is drawn again after each change.
export const dialog = Object.assign(document.createElement("dialog"), {id: "tool"});
dialog.setAttribute("aria-labelledby", "tool-title");
document.body.append(dialog);

let latest = null;
let isSaving = false;

export async function openDialog(button, selection) {
  const answer = await ask(button.formAction, selection, "POST");
  if (!answer.ok) return say(answer.message, "error");
  dialog.innerHTML = answer.html;
  dialog.showModal();
}

// Sends a form. Without `saves` it only asks for more to show, and the newest such answer wins.
export async function send(form, saves = false) {
  if (isSaving) return;
  const values = new FormData(form);
  if (saves) {
    values.set("_save", "1");
    clearSuccess();
  }
  const place = document.getElementById(form.dataset.fills) ?? dialog;
  isSaving = saves;
  place.ariaBusy = "true";
  const own = latest = ask(form.getAttribute("action"), values, "POST");
  const answer = await own;
  if (latest !== own) return;
  isSaving = false;
  place.ariaBusy = null;
  if (answer.page) {
    location.assign(answer.page);
  } else if (!answer.ok) {
    showFailure(place, answer.message);
  } else if ("html" in answer) {
    if (place.isConnected) draw(place, answer.html);
  } else {
    dialog.close();
    announce(answer);
  }
}

function draw(place, html) {
  const focused = place.contains(document.activeElement) ? document.activeElement : null;
  place.innerHTML = html;
  place.dispatchEvent(new Event("drawn", {bubbles: true}));
  if (!focused) return;
  const next = place.querySelector("[aria-invalid=true]") ?? document.getElementById(focused.id);
  (next ?? dialog.querySelector("input:not([type=hidden]), select")).focus();
}

// The page's own notices are behind the dialog.
function showFailure(place, message) {
  place.querySelector(".notice")?.remove();
  place.prepend(Object.assign(document.createElement("p"), {className: "notice bad", role: "alert", textContent: message}));
}

dialog.addEventListener("submit", (event) => {
  event.preventDefault();
  send(event.target, event.submitter?.name === "_save");
});

dialog.addEventListener("change", ({target}) => {
  if (target.matches("[data-redraws]")) send(target.form);
});

dialog.addEventListener("click", ({target}) => {
  if (target.matches("[data-closes]")) dialog.close();
});
