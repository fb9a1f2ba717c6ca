// Ctrl+Z, which takes back the changes made on this page, the latest first.

import {say, undoLatest} from "../notices.js";
import {allSaved} from "./saving.js";

// The notice of each change: {message, undo}.
let made = [];

export async function undoLast() {
  await allSaved();
  const last = made.at(-1);
  if (!last) return;
  say(last.message, "success", last.undo);
  undoLatest();
}

function noteLatest() {
  const button = document.querySelector("#notices [data-undo]:not([hidden])");
  if (button) made.push({message: button.parentElement.querySelector("span").textContent, undo: button.dataset.undo});
}

noteLatest();
document.addEventListener("scheme-changed", noteLatest);
document.addEventListener("click", ({target}) => {
  made = made.filter(({undo}) => undo !== target.dataset?.undo);
});
