// The cursor's cell, and the range that reaches from it. The grid's rows are one stop for Tab.

import {beginEditing, editor, isEditing, placeEditor, saveEditing} from "./editor.js";
import {FIRST_VALUE, cellAt, cellOf, cellsBetween, grid, isValueCell, rowNumber, rows} from "./grid.js";

let cursor = null;
let corner = null;
let isDragging = false;

export const cursorCell = () => cursor;
export const farCorner = () => corner;
export const selectedCells = () => cellsBetween(cursor, corner);

const controlOf = (cell) => (isValueCell(cell) ? editor : cell.querySelector("input, a"));

export function moveTo(cell, {focus = true} = {}) {
  saveEditing();
  const left = cursor;
  cursor = cell;
  if (left && !isValueCell(left)) controlOf(left).tabIndex = -1;
  left?.classList.remove("cursor");
  cell.classList.add("cursor");
  if (isValueCell(cell)) placeEditor(cell);
  else editor.remove();
  controlOf(cell).tabIndex = 0;
  extendTo(cell, {scroll: focus});
  if (focus) controlOf(cell).focus({preventScroll: true});
}

export function extendTo(cell, {scroll = true} = {}) {
  corner = cell;
  for (const each of grid().querySelectorAll("[aria-selected]")) each.ariaSelected = null;
  if (corner !== cursor) selectedCells().flat().forEach((each) => { each.ariaSelected = "true"; });
  if (scroll) cell.scrollIntoView({block: "nearest", inline: "nearest"});
}

// Where the cursor is, in a form that `restoreCursor` can find in a grid that was drawn again.
export function cursorState() {
  if (!cursor?.isConnected) return null;
  const focus = cursor.contains(document.activeElement);
  return {id: cursor.parentElement.dataset.id, row: rowNumber(cursor), column: cursor.cellIndex, focus};
}

export function restoreCursor(state) {
  if (!grid()) return;
  const {id, row = 0, column = FIRST_VALUE, focus = false} = state ?? {};
  const sameConcept = rows().findIndex((each) => each.dataset.id === id);
  moveTo(cellAt(sameConcept < 0 ? row : sameConcept, column), {focus});
}

const table = document.getElementById("table");

table.addEventListener("mousedown", (event) => {
  const cell = cellOf(event.target);
  if (!cell || !isValueCell(cell) || event.button !== 0) return;
  if (cell === cursor && isEditing()) return;
  event.preventDefault();
  if (event.shiftKey && isValueCell(cursor)) {
    saveEditing();
    editor.focus({preventScroll: true});
    extendTo(cell);
  } else {
    moveTo(cell);
  }
  isDragging = true;
});

table.addEventListener("mousemove", ({target, buttons}) => {
  const cell = cellOf(target);
  isDragging &&= buttons === 1;
  if (isDragging && cell && cell !== corner) extendTo(cell);
});

// A finger has no double click and no F2, so one tap edits.
table.addEventListener("click", ({target, detail, pointerType}) => {
  const isOnCursor = cellOf(target) === cursor && isValueCell(cursor) && !target.matches("button");
  if (isOnCursor && !isEditing() && (detail === 2 || pointerType === "touch")) beginEditing();
});

table.addEventListener("focusin", ({target}) => {
  const cell = cellOf(target);
  if (cell && cell !== cursor && !isValueCell(cell)) moveTo(cell, {focus: false});
});
