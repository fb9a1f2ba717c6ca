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
  if (answer.warning) say(`${answer.message} ${answer.warning}`, "warning", answer.undo);
  else say(answer.message, answer.ok ? "success" : "error", answer.undo);
  if (answer.ok) document.dispatchEvent(new CustomEvent("scheme-changed", {detail: {source}}));
}

// Beside a write that is refused, the notice of an earlier one would seem to say that it was saved.
export function clearSuccess() {
  for (const notice of board.querySelectorAll(".success")) notice.remove();
}

// The Undo addresses of the changes made on this page, the latest last.
let undoable = [];

function noteLatest() {
  const address = board.querySelector("[data-undo]:not([hidden])")?.dataset.undo;
  if (address && !undoable.includes(address)) undoable.push(address);
}

// For Ctrl+Z, which takes back one change after another.
export async function undoLatest() {
  if (undoable.length) await undo(undoable.at(-1));
}

async function undo(address) {
  undoable = undoable.filter((each) => each !== address);
  const answer = await ask(address, {}, "POST");
  if (answer.page) return location.assign(answer.page);
  if (answer.ok && !document.querySelector("[data-refreshes-itself]")) return location.reload();
  announce(answer);
}

noteLatest();
document.addEventListener("scheme-changed", noteLatest);

document.addEventListener("click", async ({target}) => {
  if (target.matches("[data-undo]")) {
    target.disabled = true;
    await undo(target.dataset.undo);
    target.disabled = false;
  }
  if (target.matches(".told .dismiss")) target.closest(".told").remove();
});
