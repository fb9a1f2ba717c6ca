// The text box that lies over the cursor's cell.
//
// It has the focus even before anything is typed, unseen and with its text selected. So typing
// replaces the cell's text by any means: dead keys, an input method or dictation.

import {headingOf} from "./grid.js";
import {claim, draftOf, release, saveCell, textOf} from "./saving.js";

export const editor = document.importNode(document.getElementById("table-editor").content.firstElementChild);

// While a cell is being edited: its claim, its text before, and whether typing began it.
let editing = null;

export const isEditing = () => editing !== null;
// As in a spreadsheet, arrows then leave the cell. After Enter or F2 they move in its text.
export const wasBegunByTyping = () => Boolean(editing?.byTyping);

export function placeEditor(cell) {
  const name = cell.parentElement.querySelector(".name > a").textContent;
  editor.ariaLabel = `${name}: ${headingOf(cell).dataset.name}`;
  editor.lang = cell.querySelector(".values").lang;
  if (editor.parentElement !== cell) cell.append(editor);
  showText();
}

export function showText() {
  const cell = editor.parentElement;
  if (editing || !cell) return;
  editor.value = textOf(cell);
  editor.ariaInvalid = String(Boolean(draftOf(cell)?.reason));
  editor.setAttribute("aria-describedby", cell.querySelector(".outdated")?.id ?? "table-keys");
  if (document.activeElement === editor) editor.select();
}

export function beginEditing({byTyping = false} = {}) {
  const cell = editor.parentElement;
  editing ??= {claim: claim(cell), before: textOf(cell)};
  editing.byTyping = byTyping;
  editor.classList.add("editing");
  if (!byTyping) editor.setSelectionRange(editor.value.length, editor.value.length);
}

// With `insist`, a refused text is sent again although it is the same.
export function saveEditing({insist = false} = {}) {
  if (!editing) return;
  const isChanged = editor.value !== editing.before.replace(/\r\n?/g, "\n");
  if (isChanged || (insist && draftOf(editor.parentElement)?.reason)) saveCell(editing.claim, editor.value);
  else release(editing.claim);
  end();
}

export function cancelEditing() {
  if (!editing) return;
  release(editing.claim);
  end();
}

export function editingEnded() {
  return editing && new Promise((resolve) => editor.addEventListener("editing-ended", resolve, {once: true}));
}

function end() {
  editing = null;
  editor.classList.remove("editing");
  showText();
  editor.dispatchEvent(new Event("editing-ended"));
}

for (const type of ["compositionstart", "beforeinput"]) {
  editor.addEventListener(type, () => editing ?? beginEditing({byTyping: true}));
}
editor.addEventListener("focus", () => editing ?? editor.select());
// Going to another window, to look something up, is not leaving the cell.
editor.addEventListener("blur", () => document.activeElement !== editor && saveEditing());
document.addEventListener("cells-updated", showText);
