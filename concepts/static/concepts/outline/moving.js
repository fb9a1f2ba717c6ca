// Moving rows: by key, by picking them up and putting them down, and by dragging.

import {say} from "../notices.js";
import {ancestorsOf, isConcept, load, outline, parentOf, put, setOpen, settings, siblingsOf, spotOf, top} from "./nodes.js";
import {chosen, draw, nodeAt, scrollTo, select, state, tree} from "./rows.js";
import {inTurn, post, refresh} from "./saving.js";

// Moves rows on the page at once, and then on the server. `holder` and `after` are as for `put`.
// With `isChosen` their position is stored even in a sorted branch, and with `keep` they stay too.
function move(nodes, holder, after, {isChosen = false, keep = false} = {}) {
  if (!nodes.length) return;
  if ([holder, ...ancestorsOf(holder)].some((each) => nodes.includes(each))) return say(settings.underItself, "error");
  const origins = nodes.map((node) => ({node, parent: parentOf(node), holder: node.holder}));
  nodes.reduce((before, node) => (put(node, holder, before), node), after);
  if (holder !== top) setOpen(holder, true);
  if (holder.uri && !holder.isGuide && !holder.pages) load(holder).then(draw);
  const sent = origins.filter(({node}) => node.uri || node.writes);
  if (sent.length) send(sent, {is_chosen: isChosen ? "on" : "", keep: keep ? "on" : ""});
  draw();
  scrollTo(state.focused);
}

function send(origins, options) {
  const nodes = origins.map((each) => each.node);
  const [spot, parent] = [spotOf(nodes[0]), parentOf(nodes[0])];
  inTurn(nodes, async () => {
    const saved = origins.filter(({node}) => node.uri);
    if (!saved.length) return;
    if (parent !== top && !parent.uri) {
      for (const {node, holder} of saved) put(node, holder);
      return say(settings.unsavedParent, "error");
    }
    const answer = await post(settings.move, {
      uri: saved.map((each) => each.node.uri),
      from_parent: saved.map((each) => each.parent.uri),
      from_guide: saved.map((each) => each.holder.isGuide ? each.holder.uri : ""),
      ...spot(nodes),
      ...options,
    });
    if (!answer.ok) say(answer.message, "error");
  });
  refresh();
}

// Gives a concept the place of this row, as a further parent.
export function putHereToo(node) {
  const spot = spotOf(node);
  inTurn([node], async () => {
    const answer = await post(settings.move, {uri: node.uri, ...spot(), keep: "on"});
    if (!answer.ok) say(answer.message, "error");
  });
  refresh();
}

const others = (nodes) => siblingsOf(nodes[0]).filter((each) => !nodes.includes(each) && !each.nextPage);
const before = (nodes) => others(nodes).filter((each) => siblingsOf(each).indexOf(each) < siblingsOf(each).indexOf(nodes[0]));

// Under the row above, or out to after their own parent.
export function changeLevel(nodes, isDeeper) {
  if (!nodes.length) return;
  const [{holder}, above] = [nodes[0], before(nodes).at(-1)];
  if (isDeeper && above) move(nodes, above);
  if (!isDeeper && holder !== top) move(nodes, holder.holder, holder);
}

export function shift(nodes, isUp) {
  if (!nodes.length) return;
  const [rest, position] = [others(nodes), before(nodes).length + (isUp ? -1 : 1)];
  if (position < 0 || position > rest.length) return say(settings.atTheEnd);
  move(nodes, nodes[0].holder, rest[position - 1] ?? null, {isChosen: true});
}

// Picks rows up. They stay picked up while the editor clicks, opens and searches for their new place.
export function hold(nodes) {
  state.held = nodes;
  const words = nodes.length === 1 ? settings.holdingOne.replace("%s", () => nodes[0].label) : settings.holdingMany.replace("%s", nodes.length);
  outline.querySelector(".held-bar p").textContent = nodes.length ? words : "";
  draw();
}

export function putDown(holder, keep = false) {
  const nodes = state.held;
  if (!nodes.length || !(holder === top || holder?.uri)) return;
  if (nodes.includes(holder)) return say(settings.chooseParent);
  hold([]);
  move(nodes, holder, undefined, {keep});
  select(nodes[0]);
}

// Dragging. A drop on a row's upper or lower edge goes before or after it, and any other beneath it.

const OPEN_AFTER_MS = 700;
let dragged = [];
let marked = null;
let opening;

function dropPlace({target, clientY}) {
  const node = nodeAt(target);
  if (!node) return {node: top, where: "under", element: tree};
  const box = node.row.firstElementChild.getBoundingClientRect();
  const share = (clientY - box.top) / box.height;
  const hasOpenBranch = node.isOpen && node.nodes.length > 0;
  return node.uri ? {node, where: share < .25 ? "before" : share > .75 && !hasOpenBranch ? "after" : "under", element: node.row} : null;
}

function mark(place) {
  if (place?.element !== marked) {
    clearTimeout(opening);
    if (isConcept(place?.node) && !place.node.isOpen && place.node.children) {
      opening = setTimeout(() => (setOpen(place.node, true), load(place.node).then(draw)), OPEN_AFTER_MS);
    }
  }
  marked?.removeAttribute("data-drop");
  marked = place?.element;
  marked?.setAttribute("data-drop", place.where);
}

tree.addEventListener("dragstart", (event) => {
  const node = nodeAt(event.target);
  if (!node?.uri || node.isTyped) return;
  dragged = state.selected.includes(node) ? chosen() : [node];
  event.dataTransfer.setData("text/plain", dragged.map((each) => each.label).join("\n"));
});

tree.addEventListener("dragover", (event) => {
  const place = dragged.length ? dropPlace(event) : null;
  mark(place && !dragged.includes(place.node) ? place : null);
  if (marked) event.preventDefault();
});

tree.addEventListener("drop", (event) => {
  const place = dragged.length ? dropPlace(event) : null;
  if (!place) return;
  event.preventDefault();
  const {node, where} = place;
  const keep = event.ctrlKey || event.altKey;
  if (where === "under") {
    move(dragged, node, undefined, {keep});
  } else {
    const rest = siblingsOf(node).filter((each) => !dragged.includes(each));
    move(dragged, node.holder, where === "after" ? node : rest[rest.indexOf(node) - 1] ?? null, {keep, isChosen: true});
  }
  select(dragged[0]);
});

tree.addEventListener("dragend", () => {
  dragged = [];
  mark(null);
});
