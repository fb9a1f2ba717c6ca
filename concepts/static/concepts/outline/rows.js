// Drawing the outline's rows as an ARIA tree, and which of them have the focus and are selected.

import {ancestorsOf, canOpen, closesCycle, outline, settings, shownUnder, siblingsOf, top} from "./nodes.js";

export const tree = outline.querySelector("[role=tree]");
const rowTemplate = outline.querySelector("template.row").content.firstElementChild;
const nodeOfRow = new WeakMap();

// `current` is the URI that the panel shows, and `held` are the rows that are being moved.
export const state = {focused: null, selected: [], anchor: null, held: [], current: ""};

export const nodeAt = (element) => nodeOfRow.get(element.closest?.("[role=treeitem]"));

export function draw() {
  const nodes = shownUnder(top);
  const active = tree.contains(document.activeElement) ? document.activeElement : null;
  if (!nodes.includes(state.focused)) state.focused = nearestShown(state.focused, nodes);
  state.selected = state.selected.filter((each) => nodes.includes(each));
  const wanted = new Set(nodes.map(rowOf));
  for (const row of [...tree.children]) if (!wanted.has(row)) row.remove();
  // The row with the focus stays where it is, since moving an element takes its focus away.
  const fixed = nodes.findIndex((each) => each.row.contains(active));
  for (let n = fixed - 1; n >= 0; n--) {
    if (nodes[n + 1].row.previousElementSibling !== nodes[n].row) nodes[n + 1].row.before(nodes[n].row);
  }
  for (let n = fixed + 1; n < nodes.length; n++) {
    const place = n ? nodes[n - 1].row.nextElementSibling : tree.firstElementChild;
    if (place !== nodes[n].row) tree.insertBefore(nodes[n].row, place);
  }
  nodes.forEach(update);
  outline.classList.toggle("holding", state.held.length > 0);
  if (active && !active.isConnected) state.focused?.row.focus({preventScroll: true});
}

// A deep concept is several requests away, and the levels above it need not wait for those.
outline.addEventListener("branch-loaded", draw);

function nearestShown(node, nodes) {
  const same = node?.uri && nodes.find((each) => each.uri === node.uri);
  return same || (node && ancestorsOf(node).find((each) => nodes.includes(each))) || nodes[0] || null;
}

function rowOf(node) {
  node.row ??= rowTemplate.cloneNode(true);
  nodeOfRow.set(node.row, node);
  return node.row;
}

function update(node) {
  const {row} = node;
  const label = node.nextPage ? settings.more : node.label;
  const level = ancestorsOf(node).length;
  const isCurrent = Boolean(node.uri) && node.uri === state.current;
  row.style.setProperty("--level", level - 1);
  row.tabIndex = node === state.focused && !node.isTyped ? 0 : -1;
  setAttributes(row, {
    "aria-label": label || settings.newConcept,
    "aria-level": level,
    "aria-posinset": siblingsOf(node).indexOf(node) + 1,
    "aria-setsize": siblingsOf(node).slice(-2).some((each) => each.nextPage) ? -1 : siblingsOf(node).length,
    "aria-expanded": canOpen(node) ? Boolean(node.isOpen) : null,
    "aria-selected": state.selected.includes(node),
    "aria-current": isCurrent || null,
    "aria-busy": node.writes > 0 || null,
    "aria-roledescription": node.isGuide ? settings.guide : null,
    "data-uri": node.uri || null,
    "data-unsaved": node.writes || node.refusal ? "" : null,
  });
  const classes = {guide: node.isGuide, more: node.nextPage, deprecated: node.deprecated, typed: node.isTyped, refused: node.refusal && !node.refusal.isQuestion, held: state.held.includes(node)};
  for (const [name, isSet] of Object.entries(classes)) row.classList.toggle(name, Boolean(isSet));
  const line = row.firstElementChild;
  line.draggable = Boolean(node.uri) && !node.isTyped;
  setText(line.querySelector("a"), label);
  setAttributes(line.querySelector("a"), {href: node.url || null, lang: node.nextPage ? null : node.language || null});
  setText(line.querySelector(".code"), node.notation === node.label ? "" : node.notation ?? "");
  setText(line.querySelector(".language"), node.isTyped || node.language !== settings.language ? node.language : "");
  setText(line.querySelector(".remark"), closesCycle(node) ? settings.cycle : node.parents > 1 ? settings.parents.replace("%s", node.parents) : "");
  line.querySelector(".unpublished").hidden = !node.unpublished || !("released" in settings);
  drawNote(node);
}

// A note is {text, actions}, and an action {label, run}. A refusal goes before a hint.
function drawNote(node) {
  const note = node.refusal ?? node.hint;
  if (node.drawnNote === note) return;
  node.drawnNote = note;
  const buttons = (note?.actions ?? []).map(({label, run}) =>
    Object.assign(document.createElement("button"), {type: "button", className: "link", textContent: label, onclick: run}));
  node.row.querySelector(".note").replaceChildren(...note ? [note.text, ...buttons] : []);
}

function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === null) element.removeAttribute(name);
    else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, value);
  }
}

function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

// Makes a row the only selected one. With `quietly`, the focus stays where it is in the page.
export function select(node, {quietly = false} = {}) {
  if (!node) return draw();
  Object.assign(state, {selected: [node], anchor: node});
  focus(node, {quietly});
}

export function focus(node, {quietly = false} = {}) {
  state.focused = node;
  draw();
  if (!quietly) node.row?.focus({preventScroll: true});
  scrollTo(node);
}

// Only the tree scrolls: on a phone, `scrollIntoView` would pull the page away from the panel.
export function scrollTo(node) {
  if (!node.row?.isConnected) return;
  const [row, frame] = [node.row, tree].map((each) => each.getBoundingClientRect());
  const margin = Math.min(row.height, frame.height / 4);
  const beyond = Math.min(0, row.top - margin - frame.top) || Math.max(0, row.bottom + margin - frame.bottom);
  // A step scrolls just enough. After a jump, the row's surroundings matter too.
  tree.scrollTop += Math.abs(beyond) > 2 * row.height ? row.top - frame.top - frame.height / 2 : beyond;
}

export function extendSelection(node) {
  const nodes = shownUnder(top);
  const [first, last] = [nodes.includes(state.anchor) ? state.anchor : node, node].map((each) => nodes.indexOf(each)).sort((a, b) => a - b);
  state.selected = nodes.slice(first, last + 1);
  focus(node);
}

export function toggleSelected(node) {
  state.selected = shownUnder(top).filter((each) => state.selected.includes(each) !== (each === node));
  state.anchor = node;
  focus(node);
}

// The saved rows that a command is for. A row whose ancestor is among them goes along anyway.
export function chosen() {
  const nodes = (state.selected.length ? state.selected : [state.focused]).filter((each) => each?.uri);
  return nodes.filter((node) => !ancestorsOf(node).some((each) => nodes.includes(each)));
}
