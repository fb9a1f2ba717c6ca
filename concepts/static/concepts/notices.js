// Telling the editor what a write did or why it was refused, and every Undo button.

import {ask} from "./requests.js";

const board = document.getElementById("notices");

export function say(message, level = "info", undo = "") {
  const notice = document.getElementById("notice").content.firstElementChild.cloneNode(true);
  notice.classList.add(level);
  notice.querySelector("span").textContent = message;
  const button = notice.querySelector("[data-undo]");
  button.dataset.undo = undo;
  button.hidden = !undo;
  board.replaceChildren(notice);
}

// Shows the answer to a write. `source` lets a listener know a change as its own.
export function announce(answer, source = null) {
  say(answer.message, answer.ok ? "success" : "error", answer.undo);
  if (answer.ok) document.dispatchEvent(new CustomEvent("scheme-changed", {detail: {source}}));
}

// Presses the Undo of the latest notice, if it has one.
export const undoLatest = () => board.querySelector("[data-undo]:not([hidden])")?.click();

async function undo(button) {
  button.disabled = true;
  const answer = await ask(button.dataset.undo, {}, "POST");
  button.disabled = false;
  if (answer.page) return location.assign(answer.page);
  if (answer.ok && !document.querySelector("[data-refreshes-itself]")) return location.reload();
  announce(answer);
}

document.addEventListener("click", ({target}) => {
  if (target.matches("[data-undo]")) undo(target);
  if (target.matches(".told .dismiss")) target.closest(".told").remove();
});
