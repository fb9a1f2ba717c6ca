// The outline's keys, clicks and buttons, and how it keeps in step with the panel.

import {say, undoLatest} from "../notices.js";
import {ask} from "../requests.js";
import {currentUri, openPanel} from "../workspace.js";
import {addPasted, discard} from "./adding.js";
import {isBranch, pastedText} from "./clipboard.js";
import {follow, open} from "./following.js";
import {changeLevel, hold, putDown, shift} from "./moving.js";
import {canOpen, isConcept, load, newNode, outline, put, remove, reveal, setOpen, settings, shownUnder, top} from "./nodes.js";
import {chosen, draw, extendSelection, focus, nodeAt, select, state, toggleSelected, tree} from "./rows.js";
import {inTurn, post, refresh} from "./saving.js";
import {changeTypedLevel, startTyping, typedNode, typeNewRow} from "./typing.js";

const isMirrored = document.dir === "rtl";
const finder = outline.querySelector(".picker");

async function toggle(node, isOpen) {
  if (!canOpen(node)) return;
  setOpen(node, isOpen);
  if (isOpen && !node.pages && !node.isGuide) await load(node);
  draw();
}

async function showMore(node) {
  const last = shownUnder(top)[shownUnder(top).indexOf(node) - 1];
  await load(node.holder, {pages: node.nextPage});
  select(last);
}

function walkTo(node, event) {
  if (!node) return;
  if (event.shiftKey) return extendSelection(node);
  if (event.ctrlKey || event.metaKey) return focus(node);
  select(node);
  follow(node);
}

// Opens a panel, such as `delete`, for the selected concepts.
function openForSelection(name) {
  const uris = new Set((state.selected.length ? state.selected : [state.focused]).filter(isConcept).map((each) => each.uri));
  if (!uris.size) return say(settings.chooseFirst);
  openPanel(`${settings.address}${name}/?${new URLSearchParams([...uris].map((uri) => ["concept", uri]))}`, {focus: true});
}

// What the buttons do, by their `data-do`. Most have a key too.
const commands = {
  add: (node = state.focused) => node && !node.nextPage ? typeNewRow(node.holder, node) : typeNewRow(top),
  addChild(node = state.focused) {
    if (!node || node.nextPage || !(node.label || typedNode())) return commands.add();
    toggle(node, true);
    typeNewRow(node);
  },
  rename: (node = state.focused) => node && !node.isGuide && !node.nextPage && !node.isPasted && startTyping(node),
  outdent: () => typedNode() ? changeTypedLevel(false) : changeLevel(chosen(), false),
  indent: () => typedNode() ? changeTypedLevel(true) : changeLevel(chosen(), true),
  up: () => shift(chosen(), true),
  down: () => shift(chosen(), false),
  hold: () => chosen().length ? hold(chosen()) : say(settings.chooseFirst),
  put: () => putDown(state.focused),
  also: () => putDown(state.focused, true),
  top: () => putDown(top),
  cancel: () => (hold([]), select(state.focused)),
  deprecate: () => openForSelection("deprecate"),
  delete: (node = state.focused) => node?.refusal ? discard(node) : openForSelection("delete"),
  transfer: () => openForSelection("transfer"),
};

const neighbour = (node, by) => shownUnder(top)[shownUnder(top).indexOf(node) + by];
const [inward, outward] = isMirrored ? ["ArrowLeft", "ArrowRight"] : ["ArrowRight", "ArrowLeft"];
const keys = {
  ArrowDown: (node, event) => walkTo(neighbour(node, 1), event),
  ArrowUp: (node, event) => walkTo(neighbour(node, -1), event),
  [inward]: (node, event) => node.isOpen && node.nodes.length ? walkTo(node.nodes[0], event) : toggle(node, true),
  [outward]: (node, event) => node.isOpen && canOpen(node) ? toggle(node, false) : node.holder !== top && walkTo(node.holder, event),
  Home: (node, event) => walkTo(top.nodes[0], event),
  End: (node, event) => walkTo(shownUnder(top).at(-1), event),
  Enter(node, {shiftKey}) {
    if (node.nextPage) showMore(node);
    else if (state.held.length) putDown(node, shiftKey);
    else if (node.refusal) node.isPasted ? node.row.querySelector(".note button").focus() : startTyping(node);
    else commands[shiftKey ? "addChild" : "add"](node);
  },
  " ": (node, {ctrlKey, metaKey}) => ctrlKey || metaKey ? toggleSelected(node) : open(node, {focus: true}),
  F2: (node) => commands.rename(node),
  Delete: (node) => commands.delete(node),
  Escape: commands.cancel,
};
const keysWithAlt = {ArrowUp: "up", ArrowDown: "down", [inward]: "indent", [outward]: "outdent"};
const keysWithControl = {x: commands.hold, z: () => inTurn([], undoLatest)};

tree.addEventListener("keydown", (event) => {
  if (!event.target.matches("[role=treeitem]")) return;
  const withControl = (event.ctrlKey || event.metaKey) && keysWithControl[event.key.toLowerCase()];
  const run = event.altKey ? commands[keysWithAlt[event.key]] : withControl || keys[event.key];
  const isPuttingDown = (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "v" && state.held.length > 0;
  if (!run && !isPuttingDown) return;
  event.preventDefault();
  if (isPuttingDown) commands[event.shiftKey ? "also" : "put"]();
  else if (event.altKey || withControl) run();
  else run(nodeAt(event.target), event);
});

// A row is not editable, so the browser sends its paste to the page.
document.addEventListener("paste", (event) => {
  const [node, text] = [nodeAt(document.activeElement), pastedText(event)];
  if (!node || !text.trim()) return;
  event.preventDefault();
  if (!isBranch(text)) return typeNewRow(node.holder, node, text.trim());
  const standIn = newNode({pages: 1});
  put(standIn, node.holder, node);
  // A paste that was refused is corrected where it came from, and pasted again.
  if (node.isPasted && node.refusal) remove(node);
  addPasted(standIn, text);
  select(standIn);
});

tree.addEventListener("click", (event) => {
  const node = nodeAt(event.target);
  if (!node || event.target.closest(".note, input")) return;
  event.preventDefault();
  if (node.nextPage) return showMore(node);
  if (event.target.matches(".twisty") && canOpen(node)) return toggle(node, !node.isOpen);
  if (event.shiftKey) return extendSelection(node);
  if (event.ctrlKey || event.metaKey) return toggleSelected(node);
  select(node);
  if (node.refusal) commands.rename(node);
  else open(node, {scroll: true});
});

tree.addEventListener("dblclick", (event) => {
  if (event.target.matches("a")) commands.rename(nodeAt(event.target));
});

outline.addEventListener("click", ({target}) => {
  const button = target.closest(".outline-tools [data-do], .held-bar [data-do]");
  button?.closest("details")?.removeAttribute("open");
  commands[button?.dataset.do]?.();
});

outline.addEventListener("change", async ({target}) => {
  if (target.name === "order") {
    inTurn([], () => post(settings.order, {order: target.value}).then((answer) => answer.ok || say(answer.message, "error")));
    refresh();
  }
  if (target.name === "language") {
    const answer = await ask(settings.chooseLanguage, {language: target.value}, "POST");
    if (answer.ok) inTurn([], () => location.reload());
    else say(answer.message, "error");
  }
});

// The box that finds a concept. Its last suggestion, which has no URI, is to add what was typed.

let searched = "";
finder.addEventListener("input", ({target}) => { searched = target.value ?? searched; });
finder.addEventListener("picked", async ({detail}) => {
  finder.querySelector("ol").replaceChildren();
  if (!detail.id) return typeNewRow(top, undefined, searched.trim(), {offered: true});
  const node = await reveal(detail.id);
  select(node);
  if (node) open(node, {scroll: true});
  else openPanel(`${settings.address}?${new URLSearchParams({concept: detail.id})}`);
});

document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.ctrlKey || event.metaKey || event.target.matches("input, textarea, select")) return;
  event.preventDefault();
  finder.querySelector("[role=combobox]").focus();
});

// Keeping in step

async function showCurrent() {
  const isSame = state.current === currentUri();
  const uri = state.current = currentUri();
  if (isSame || !uri || typedNode() || state.selected.some((each) => each.uri === uri)) return draw();
  const node = await reveal(uri);
  if (uri === state.current && !typedNode()) select(node, {quietly: !tree.contains(document.activeElement)});
}

let changedElsewhere = Promise.resolve();
document.addEventListener("panel-opened", () => changedElsewhere.then(showCurrent).then(beginIfEmpty));
document.addEventListener("scheme-changed", ({detail}) => {
  if (detail?.source !== "outline") changedElsewhere = refresh().then(beginIfEmpty);
});

// Others may have worked on the scheme while this window was in the background.
addEventListener("focus", () => typedNode() || refresh());

function beginIfEmpty() {
  if (top.pages && !top.nodes.length && !location.search) typeNewRow(top);
}

if ("empty" in settings) {
  beginIfEmpty();
} else if (currentUri()) {
  // On a phone the panel stands below the outline.
  showCurrent().then(() => top.pages || load(top)).then(draw).then(() => scrollY || document.getElementById("panel").scrollIntoView());
} else {
  load(top).then(() => typedNode() || select(top.nodes[0], {quietly: document.activeElement !== document.body || Boolean(location.search)}));
}
