// Saves cells one request after the other, and shows in each what has become of its text.
//
// A write names its cells by place, each with `seen`: what it held when the editor began on it.
// The server refuses it if that has changed since.

import {announce, clearSuccess, say} from "../notices.js";
import {ask} from "../requests.js";
import {cellIn, grid, isSamePlace, placeOf, rows, updateRows} from "./grid.js";

// Texts that are not saved: {place, text, seen} and, once refused, `reason` and `isOvertaken`.
let drafts = [];
// The cells of the writes that wait, and the one being typed in.
const claims = new Set();
let queue = Promise.resolve();
let waiting = 0;

export const draftOf = (cell) => drafts.find(({place}) => isSamePlace(place, placeOf(cell)));
export const textOf = (cell) => draftOf(cell)?.text ?? cell.dataset.text;
export const isSaving = () => waiting > 0;
export const hasDrafts = () => drafts.length > 0;

export async function allSaved() {
  while (waiting) await queue;
}

// Notes what the editor sees in a cell. Their own saves that end later keep this up to date.
export function claim(cell) {
  const own = {place: placeOf(cell), seen: draftOf(cell)?.seen ?? cell.dataset.seen};
  claims.add(own);
  return own;
}

export const release = (own) => claims.delete(own);

export function saveCell(own, text) {
  const draft = {...own, text};
  forget(own.place);
  drafts.push(draft);
  showDrafts();
  enqueue([[own]], {text}, (answer) => {
    if (!drafts.includes(draft)) return;
    if (answer.ok) return forget(own.place);
    draft.reason = answer.reason ?? answer.message;
    draft.isOvertaken = answer.cell?.overtaken;
    draft.seen = draft.isOvertaken ? cellIn(own.place)?.dataset.seen : own.seen;
  });
}

// Gives every cell one `text`, or spreads a pasted `block` over them from the first on.
export function saveRange(cells, content) {
  const range = cells.map((row) => row.map(claim));
  const earlier = new Set(drafts);
  return enqueue(range, content, (answer, saved) => {
    const isReplaced = (draft) => earlier.has(draft) && saved.some(({place}) => isSamePlace(place, draft.place));
    drafts = drafts.filter((draft) => !isReplaced(draft));
    if (!answer.ok) say(answer.message, "error");
  });
}

export function forget(place = null) {
  drafts = place ? drafts.filter((draft) => !isSamePlace(draft.place, place)) : [];
  showDrafts();
}

function enqueue(range, content, finish) {
  waiting += 1;
  grid().ariaBusy = "true";
  const write = queue.then(async () => {
    const answer = await send(range, content);
    const saved = answer.ok ? range.slice(0, answer.height).flatMap((row) => row.slice(0, answer.width)) : [];
    range.flat().forEach(release);
    if (answer.html) updateRows(answer.html);
    if (answer.next) document.getElementById("table-next")?.setAttribute("href", answer.next);
    catchUp(saved);
    finish(answer, saved);
    showDrafts();
    if (answer.undo) announce(answer, "cells");
    if (!answer.ok) clearSuccess();
    return answer;
  });
  queue = write.catch(reportError).then(() => {
    waiting -= 1;
    if (!waiting) grid().ariaBusy = null;
    document.dispatchEvent(new Event("cells-updated"));
  });
  return write;
}

function send(range, content) {
  return ask(grid().dataset.save, {
    page: rows().map((row) => row.dataset.id).join(" "),
    rows: range.map(([first]) => first.place.row).join(" "),
    columns: range[0].map(({place}) => place.column).join(" "),
    seen: JSON.stringify(range.map((row) => row.map(({seen}) => JSON.parse(seen)))),
    ...content,
  }, "POST");
}

// What the editor has saved, they have seen.
function catchUp(saved) {
  for (const later of [...claims, ...drafts]) {
    if (saved.some(({place}) => isSamePlace(place, later.place))) later.seen = cellIn(later.place).dataset.seen;
  }
}

// A draft whose row has left the table goes with it.
export function showDrafts() {
  drafts = drafts.filter(({place}) => cellIn(place));
  const cells = new Map(drafts.map((draft) => [cellIn(draft.place), draft]));
  for (const element of document.querySelectorAll("#grid .draft")) {
    if (!cells.has(element.parentElement)) element.remove();
  }
  for (const [cell, {text, reason = ""}] of cells) {
    const element = cell.querySelector(".draft") ?? newDraft(cell);
    const [shownText, shownReason] = element.children;
    element.classList.toggle("refused", Boolean(reason));
    shownText.textContent = text;
    if (shownReason.textContent !== reason) shownReason.textContent = reason;
  }
}

function newDraft(cell) {
  const element = document.getElementById("table-draft").content.firstElementChild.cloneNode(true);
  cell.prepend(element);
  return element;
}
