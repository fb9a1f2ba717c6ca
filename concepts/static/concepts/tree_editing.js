// Adding, moving and ordering concepts in the tree, by button, key and drag.

import {ask, refreshBar} from "./requests.js";
import {draw, drawAround, focused, holderOf, idOf, itemAt, panel, parentOf, say, tree} from "./tree.js";

const words = panel.dataset;
const topLevel = panel.querySelector("[data-do=top]");
let held = null;
let reordering = Promise.resolve();

function hold(item) {
  held?.classList.remove("held");
  held = item?.dataset.uri ? item : null;
  held?.classList.add("held");
  panel.classList.toggle("holding", Boolean(held));
  say(held ? words.holding.replace("%s", () => held.getAttribute("aria-label")) : "");
}

// Under `target`, or at the top without one. With `keep`, it also stays where it is.
async function put(target, keep) {
  const item = held;
  if (!item || (target && !target.dataset.uri)) return;
  const concept = item.dataset.uri;
  const old = keep ? "" : parentOf(item)?.dataset.uri ?? "";
  const answer = await ask(words.move, {concept, old, new: target?.dataset.uri ?? ""}, "POST");
  hold(null);
  say(answer.message, !answer.ok);
  if (!answer.ok) return;
  await Promise.all([draw(concept, false, target), refreshBar()]);
  if (concept === words.current) {
    dispatchEvent(new CustomEvent("moved", {detail: {old, id: target?.dataset.uri, text: target?.getAttribute("aria-label")}}));
  }
}

async function reorder(way) {
  const item = focused();
  if (!item || !idOf(item)) return;
  const place = {parent: parentOf(item)?.dataset.uri ?? "", guide: holderOf(item)?.dataset.guide ?? ""};
  const answer = await ask(words.reorder, {uri: idOf(item), way, ...place}, "POST");
  say(answer.message, !answer.ok);
  if (answer.ok) await Promise.all([drawAround(item, answer.page), refreshBar()]);
}

// Quick presses wait their turn, so that each moves the concept one step.
const reorderInTurn = (way) => { reordering = reordering.then(() => reorder(way)); };

const actions = {
  add: () => location.assign(`${words.add}&${new URLSearchParams({broader: focused()?.closest("[data-uri]")?.dataset.uri ?? ""})}`),
  up: () => reorderInTurn("up"),
  down: () => reorderInTurn("down"),
  hold: () => hold(focused()),
  put: () => put(focused(), false),
  also: () => put(focused(), true),
  top: () => put(null, false),
  cancel: () => hold(null),
};
const keys = {a: "add", Insert: "add", u: "up", d: "down", m: "hold", x: "hold", p: "put", v: "put", b: "also", t: "top", Escape: "cancel"};
const keysWithAlt = {ArrowUp: "up", ArrowDown: "down"};

panel.querySelector(".tree-tools").addEventListener("click", ({target}) => actions[target.dataset.do]?.());
tree.addEventListener("keydown", (event) => {
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const isShortcut = (event.ctrlKey || event.metaKey || event.altKey) && !"xv".includes(key);
  const name = isShortcut ? event.altKey && keysWithAlt[key] : keys[key];
  if (!name) return;
  event.preventDefault();
  actions[name]();
});

const placeAt = ({target}) => target.closest?.(".node") ?? (target === topLevel ? target : null);

tree.addEventListener("dragstart", (event) => {
  event.dataTransfer.setData("text/plain", itemAt(event.target).dataset.uri);
  hold(itemAt(event.target));
});
tree.addEventListener("dragend", ({dataTransfer}) => {
  if (dataTransfer.dropEffect === "none") hold(null);
});
panel.addEventListener("dragover", (event) => {
  if (!held || !placeAt(event)) return;
  event.preventDefault();
  placeAt(event).classList.add("target");
});
panel.addEventListener("dragleave", (event) => placeAt(event)?.classList.remove("target"));
panel.addEventListener("drop", (event) => {
  event.preventDefault();
  placeAt(event)?.classList.remove("target");
  if (itemAt(event.target) === held) hold(null);
  else put(itemAt(event.target), event.ctrlKey || event.altKey);
});
