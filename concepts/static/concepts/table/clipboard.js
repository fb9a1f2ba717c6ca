// Copying and pasting cells, as the tab-separated text that spreadsheets use.

import {cursorCell, extendTo, selectedCells} from "./cursor.js";
import {cancelEditing, editor, isEditing} from "./editor.js";
import {cellAt, cellIn, cellsBetween, headingOf, rowNumber} from "./grid.js";
import {fillSelection} from "./keys.js";
import {saveRange, textOf} from "./saving.js";

const quoted = (text) => (/^"|[\t\n\r]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

function copy(event) {
  if (isEditing()) return;
  const lines = selectedCells().map((row) => row.map((cell) => quoted(textOf(cell))).join("\t"));
  // An empty last row needs a line break of its own, or it would be lost.
  event.clipboardData.setData("text/plain", lines.join("\n") + (lines.at(-1) ? "" : "\n"));
  event.preventDefault();
  if (event.type === "cut") fillSelection("");
}

function paste(event) {
  const pasted = event.clipboardData.getData("text/plain");
  const text = pasted.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const isOneLine = !/[\t\n]/.test(text);
  const isInNote = "lines" in headingOf(cursorCell()).dataset;
  if (isEditing() && (isInNote || (isOneLine && text === pasted))) return;
  event.preventDefault();
  if (!pasted) return;
  if (isEditing() && isOneLine) {
    editor.setRangeText(text, editor.selectionStart, editor.selectionEnd, "end");
  } else if (isOneLine && !text.startsWith('"')) {
    fillSelection(text);
  } else {
    cancelEditing();
    pasteBlock(pasted);
  }
}

// The server reads the block. It is offered as many cells as the block's tabs and lines could need.
async function pasteBlock(block) {
  const [[first]] = selectedCells();
  const [height, width] = [/\r\n?|\n/, "\t"].map((separator) => block.split(separator).length);
  const last = (rows, columns) => cellAt(rowNumber(first) + rows - 1, first.cellIndex + columns - 1);
  const answer = await saveRange(cellsBetween(first, last(height, width)), {block});
  if (answer.cell) pointOut(cellIn(answer.cell));
  else if (answer.ok && cursorCell() === first && !isEditing()) extendTo(last(answer.height, answer.width), {scroll: false});
}

// Marks the cell that a block was refused for, until the next save.
function pointOut(cell) {
  cell.classList.add("at-fault");
  cell.scrollIntoView({block: "nearest", inline: "nearest"});
}

function unmark() {
  for (const cell of document.querySelectorAll("#grid .at-fault")) cell.classList.remove("at-fault");
}

editor.addEventListener("copy", copy);
editor.addEventListener("cut", copy);
editor.addEventListener("paste", unmark);
editor.addEventListener("paste", paste);
document.addEventListener("scheme-changed", unmark);
