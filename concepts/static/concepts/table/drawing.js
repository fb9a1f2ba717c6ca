// Drawing the table again without a page load: for another address, and after a change.
//
// `table-drawn` fires on the document after each time.

import {say} from "../notices.js";
import {cursorState, restoreCursor} from "./cursor.js";
import {editingEnded, isEditing, saveEditing} from "./editor.js";
import {allSaved, forget, hasDrafts, isSaving, showDrafts} from "./saving.js";

const byId = (id) => document.getElementById(id);
const ticked = () => [...document.querySelectorAll("#grid [name=concept]:checked")];

// The address that is shown or on its way, and the number of the latest request, which wins.
let wanted = shownAddress();
let latest = 0;
let saves = 0;

function shownAddress() {
  return byId("table-view").dataset.address;
}

// On a touch screen, giving a cell the focus unasked would bring up the keyboard.
export const hasKeyboard = () => matchMedia("(pointer: fine)").matches;

export const parameters = () => new URL(wanted, location).searchParams;

// Ends the typing and waits for it to be saved. False if the editor stays with a refused cell.
export async function mayLeave() {
  saveEditing();
  await allSaved();
  if (hasDrafts() && !confirm(byId("table").dataset.leave)) return false;
  forget();
  return true;
}

// `entry` says how it goes into the history: "push" or "replace".
export async function show(address, entry = "push") {
  wanted = address;
  if (await mayLeave()) return draw(entry);
  wanted = shownAddress();
  leaveFilter();
  return draw("replace");
}

// So that the filter is drawn again with the address's value.
function leaveFilter() {
  document.activeElement.closest("#table-filters :is(input, select)")?.blur();
}

async function draw(entry) {
  const own = ++latest;
  byId("table").ariaBusy = "true";
  const savesBefore = saves;
  const page = await fetchPage(wanted);
  while (isEditing() || isSaving()) await Promise.all([editingEnded(), allSaved()]);
  if (own !== latest) return;
  if (saves !== savesBefore) return draw(entry);
  byId("table").ariaBusy = null;
  if (!page) return say(byId("notices").dataset.failed, "error");
  const isSameView = page.getElementById("table-view").dataset.address === shownAddress();
  // Next leads to the same address when every row here has stopped fitting the filters.
  swap(page, isSameView && entry !== "push");
  wanted = shownAddress();
  history[entry === "push" && !isSameView ? "pushState" : "replaceState"](null, "", wanted);
  document.dispatchEvent(new Event("table-drawn"));
}

async function fetchPage(address) {
  try {
    const page = new DOMParser().parseFromString(await (await fetch(address)).text(), "text/html");
    return page.getElementById("table-view") ? page : null;
  } catch {
    return null;
  }
}

function swap(page, keepsPlace) {
  const [cursor, focused] = [cursorState(), document.activeElement];
  const {scrollTop, scrollLeft} = byId("table-scroller");
  const ids = new Set(ticked().map((box) => box.closest("tr").dataset.id));
  swapFilters(page.getElementById("table-filters"));
  byId("table-view").replaceWith(page.getElementById("table-view"));
  byId("table-scroller").scrollTo(scrollLeft, keepsPlace ? scrollTop : 0);
  for (const box of document.querySelectorAll("#grid [name=concept]")) box.checked = ids.has(box.closest("tr").dataset.id);
  if (!focused.isConnected && focused.id) byId(focused.id)?.focus({preventScroll: true});
  const focus = hasKeyboard() && document.activeElement === document.body;
  showDrafts();
  restoreCursor(keepsPlace ? {...cursor, focus} : {column: cursor?.column, focus});
  if (!keepsPlace) byId("table-status").textContent = document.querySelector("#table-count, #table-scroller .none").textContent;
}

// A filter that is in use stays as it is.
function swapFilters(fresh) {
  const isInUse = (part) => part.matches(":focus-within:not(details)");
  const parts = [...fresh.children];
  const {scrollTop, scrollLeft} = byId("table-choices");
  fresh.querySelector("details").open = byId("table-columns").open;
  fresh.querySelector("#table-unfold").ariaExpanded = byId("table-unfold").ariaExpanded;
  for (const [number, part] of [...byId("table-filters").children].entries()) {
    if (!isInUse(part)) part.replaceWith(parts[number]);
  }
  byId("table-choices").scrollTo(scrollLeft, scrollTop);
}

document.addEventListener("scheme-changed", ({detail}) => {
  if (detail?.source === "cells") saves += 1;
  else draw("replace");
});

addEventListener("popstate", () => {
  if (location.pathname + location.search === shownAddress()) return;
  leaveFilter();
  show(location.pathname + location.search, "replace");
});
history.replaceState(null, "", wanted);
