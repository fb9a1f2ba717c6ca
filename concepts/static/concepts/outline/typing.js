// The row that is being typed. One input goes from row to row, and never waits for the server.

import {undoLatest} from "../notices.js";
import {ask} from "../requests.js";
import {openPanel} from "../workspace.js";
import {addPasted, addTyped, rename} from "./adding.js";
import {isBranch, pastedText} from "./clipboard.js";
import {follow} from "./following.js";
import {changeLevel, putHereToo} from "./moving.js";
import {newNode, outline, put, remove, settings, shownUnder, top} from "./nodes.js";
import {draw, scrollTo, select, state} from "./rows.js";
import {inTurn, refresh} from "./saving.js";

const input = outline.querySelector("template.input").content.firstElementChild.cloneNode(true);
const PAUSE_MS = 200;
let typed = null;

export const typedNode = () => typed;
const isBlankRow = (node) => !node.uri && !node.label;

export function startTyping(node, text = node.label) {
  const left = typed;
  if (left && left !== node) finish(left);
  typed = Object.assign(node, {isTyped: true});
  Object.assign(state, {focused: node, selected: []});
  draw();
  node.row.querySelector("a").after(input);
  Object.assign(input, {value: text, lang: node.language});
  input.focus({preventScroll: true});
  if (node.label) input.select();
  scrollTo(node);
  if (text !== node.label) noteTyping();
}

// Opens a new row beneath `holder`. `after` is as for `put`.
// An `offered` text is saved only by Enter or once it is edited, since it may be a misspelt search.
export function typeNewRow(holder, after, text = "", {offered = false} = {}) {
  const node = newNode({pages: 1, offered: offered ? text : null});
  put(node, holder, after);
  startTyping(node, text);
}

// Ends the typing in a row, and saves it unless `isDropped`.
function finish(node, isDropped = false) {
  const label = isDropped || input.value === node.offered ? "" : input.value.trim();
  typed = null;
  Object.assign(node, {isTyped: false, hint: label ? node.hint && {text: node.hint.text} : null});
  input.removeAttribute("data-unsaved");
  if (isBlankRow(node) && !label) return remove(node);
  if (!label || (label === node.label && !node.refusal)) return;
  if (!isBlankRow(node)) return void rename(node, label);
  node.label = label;
  addTyped(node);
  pointOutTwins(node, label);
}

// Leaves the input for the row `by` rows away, or for the nearest one that is left.
function leave(by, isDropped = false) {
  const [node, nodes] = [typed, shownUnder(top)];
  const position = nodes.indexOf(node);
  finish(node, isDropped);
  const left = shownUnder(top);
  const next = [nodes[position + by], node, nodes[position - 1], left[0]].find((each) => left.includes(each));
  input.remove();
  select(next);
  if (!next) outline.querySelector("[data-do=add]").focus();
  refresh().then(() => next && follow(next));
}

function enter() {
  const node = Object.assign(typed, {offered: null});
  if (!isBlankRow(node)) leave(0);
  else if (input.value.trim()) typeNewRow(node.holder, node);
  else if (node.holder !== top) changeTypedLevel(false);
  else if (top.nodes.length > 1) leave(0);
}

export function changeTypedLevel(isDeeper) {
  changeLevel([typed], isDeeper);
  scrollTo(typed);
}

input.addEventListener("keydown", (event) => {
  event.stopPropagation();
  if (event.isComposing) return;
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) typed.hint?.actions?.[0].run();
  else if (event.key === "z" && (event.ctrlKey || event.metaKey) && !input.value && isBlankRow(typed)) inTurn([], undoLatest);
  else if (event.key === "Enter") enter();
  else if (event.key === "Tab") changeTypedLevel(!event.shiftKey);
  else if (event.key === "Escape") leave(0, true);
  else if (event.key === "ArrowUp" || event.key === "ArrowDown") leave(event.key === "ArrowUp" ? -1 : 1);
  else if (event.key === "Backspace" && !input.value && isBlankRow(typed) && !event.repeat && top.nodes.length > 1) leave(-1);
  else return;
  event.preventDefault();
});

// A click elsewhere saves the row. Going to another window, perhaps to copy a list, does not.
input.addEventListener("blur", () => setTimeout(() => {
  if (!typed || document.activeElement === input) return;
  if (!input.value.trim() && shownUnder(top).length === 1 && isBlankRow(typed)) return;
  finish(typed);
  input.remove();
  refresh();
}));

// The buttons of a note or of the toolbar act on the row that is being typed, so it keeps the focus.
outline.addEventListener("mousedown", (event) => {
  if (typed && event.target.closest(".note, .outline-tools > button")) event.preventDefault();
});

input.addEventListener("paste", (event) => {
  event.stopPropagation();
  const text = pastedText(event);
  if (!isBranch(text)) return;
  event.preventDefault();
  const node = typed;
  const standIn = newNode({pages: 1});
  put(standIn, node.holder, node);
  finish(node);
  input.remove();
  addPasted(standIn, text);
  select(standIn);
});

let pause;

function noteTyping() {
  const [node, label] = [typed, input.value.trim()];
  input.toggleAttribute("data-unsaved", label !== node.label);
  clearTimeout(pause);
  pause = setTimeout(() => pointOutTwins(node, label), PAUSE_MS);
  if (node.hint) {
    node.hint = null;
    draw();
  }
}
input.addEventListener("input", noteTyping);

async function pointOutTwins(node, label) {
  if (!label) return;
  const {twins = []} = await ask(settings.twins, {label, uri: node.uri});
  const [twin] = twins.filter((each) => each.uri !== node.uri);
  // An answer that overtakes the row's own save names the row itself, so it is asked again.
  if (twin && node.writes) return void setTimeout(() => pointOutTwins(node, label), PAUSE_MS);
  if (!twin || label !== (node === typed ? input.value.trim() : node.label)) return;
  const actions = [{label: settings.open, run: () => openPanel(twin.url)}];
  if (twin.can_be_added && node === typed && isBlankRow(node) && node.holder !== top) {
    actions.unshift({label: settings.hereToo, run: () => useInstead(node, twin)});
  }
  node.hint = {text: twin.text, actions};
  draw();
  if (node === typed) scrollTo(node);
}

// Gives a concept that exists this row's place too, and goes on in the next row.
function useInstead(node, twin) {
  const row = newNode({uri: twin.uri, label: input.value.trim()});
  put(row, node.holder, node);
  input.value = "";
  typeNewRow(row.holder, row);
  putHereToo(row);
}
