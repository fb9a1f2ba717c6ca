// The keys of the grid, which are those of a spreadsheet.

import {undoLatest} from "../notices.js";
import {cursorCell, extendTo, farCorner, moveTo, selectedCells} from "./cursor.js";
import {beginEditing, cancelEditing, editor, isEditing, saveEditing, showText, wasBegunByTyping} from "./editor.js";
import {FIRST_VALUE, cellAt, cellOf, grid, headingOf, isValueCell, placeOf, rowNumber} from "./grid.js";
import {confirmTranslations} from "./outdated.js";
import {allSaved, claim, draftOf, forget, saveCell, saveRange} from "./saving.js";

const ROWS_A_PAGE = 10;
const MODIFIERS = ["Shift", "Control", "Alt", "Meta"];

// After Escape, Tab leaves the grid.
let isLeaving = false;

// The cell that a key leads to from another, if it is a key that moves.
function destination(from, {key, ctrlKey, metaKey}) {
  const [row, column] = [rowNumber(from), from.cellIndex];
  const isFar = ctrlKey || metaKey;
  const step = isFar ? Infinity : 1;
  const back = () => cellAt(row, isFar ? FIRST_VALUE : column - 1);
  const on = () => cellAt(row, column + step);
  const isMirrored = getComputedStyle(grid()).direction === "rtl";
  switch (key) {
    case "ArrowUp": return cellAt(row - step, column);
    case "ArrowDown": return cellAt(row + step, column);
    case "ArrowLeft": return isMirrored ? on() : back();
    case "ArrowRight": return isMirrored ? back() : on();
    case "PageUp": return cellAt(row - ROWS_A_PAGE, column);
    case "PageDown": return cellAt(row + ROWS_A_PAGE, column);
    case "Home": return cellAt(isFar ? 0 : row, FIRST_VALUE);
    case "End": return cellAt(isFar ? Infinity : row, Infinity);
    default: return null;
  }
}

// Each of the next functions says whether it has dealt with the key.

function tab(cell, isBack) {
  const cells = [...grid().querySelectorAll("tbody > tr > *")].filter((each) => isValueCell(each) || each === cell);
  const next = cells[cells.indexOf(cell) + (isBack ? -1 : 1)];
  if (!next || isLeaving) return false;
  moveTo(next);
  return true;
}

function whileEditing(cell, event) {
  const {key, shiftKey, altKey, ctrlKey, metaKey} = event;
  if (key === "Escape") {
    cancelEditing();
  } else if (key === "F2") {
    beginEditing();
  } else if (key === "Enter" && (shiftKey || altKey || ctrlKey || metaKey)) {
    const separator = "lines" in headingOf(cell).dataset ? "\n" : " | ";
    editor.setRangeText(separator, editor.selectionStart, editor.selectionEnd, "end");
  } else if (key === "Enter") {
    saveEditing({insist: true});
    moveTo(cellAt(rowNumber(cell) + 1, cell.cellIndex));
  } else if (key.startsWith("Arrow") && wasBegunByTyping() && !(shiftKey || altKey || ctrlKey || metaKey)) {
    moveTo(destination(cell, event));
  } else {
    return false;
  }
  return true;
}

function anywhere(cell, event) {
  const {key, shiftKey, altKey, ctrlKey, metaKey} = event;
  const isExtending = shiftKey && isValueCell(cell);
  const target = !altKey && destination(isExtending ? farCorner() : cell, event);
  if (target) {
    (isExtending ? extendTo : moveTo)(target);
  } else if (key === " " && shiftKey) {
    cell.parentElement.querySelector("[name=concept]").click();
  } else if (key === "z" && (ctrlKey || metaKey)) {
    allSaved().then(undoLatest);
  } else {
    return false;
  }
  return true;
}

function onValueCell(cell, {key, ctrlKey, metaKey}) {
  const draft = draftOf(cell);
  if (key === "Enter" && (ctrlKey || metaKey)) {
    confirmTranslations(selectedCells().flat());
  } else if (key === "Enter" && draft?.isOvertaken) {
    saveCell(claim(cell), draft.text);
  } else if (key === "Enter" || key === "F2") {
    extendTo(cell);
    beginEditing();
  } else if (key === "Delete" || key === "Backspace") {
    fillSelection("");
  } else if (key === "Escape") {
    if (draft?.reason) forget(placeOf(cell));
    extendTo(cell);
  } else if (key === "a" && (ctrlKey || metaKey)) {
    moveTo(cellAt(0, FIRST_VALUE));
    extendTo(cellAt(Infinity, Infinity), {scroll: false});
  } else {
    return false;
  }
  showText();
  return true;
}

export function fillSelection(text) {
  const cells = selectedCells();
  if (cells.flat().length > 1) saveRange(cells, {text});
  else saveCell(claim(cursorCell()), text);
  showText();
}

document.getElementById("table").addEventListener("keydown", (event) => {
  const cell = cellOf(event.target);
  if (!cell || event.isComposing || MODIFIERS.includes(event.key)) return;
  const wasEditing = isEditing();
  let isDone;
  if (event.key === "Tab") isDone = tab(cell, event.shiftKey);
  else if (wasEditing) isDone = whileEditing(cell, event);
  else isDone = anywhere(cell, event) || (event.target === editor && onValueCell(cell, event));
  isLeaving = event.key === "Escape" && !wasEditing;
  if (isDone) event.preventDefault();
});
document.addEventListener("mousedown", () => { isLeaving = false; });
