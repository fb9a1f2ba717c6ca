// Saving a row that was typed, renamed or pasted. One that is refused stays, with the reason.

import {openPanel} from "../workspace.js";
import {descendantsOf, isConcept, newNode, outline, parentOf, put, remove, settings, siblingsOf, spotOf, top} from "./nodes.js";
import {draw, select, state} from "./rows.js";
import {inTurn, post, refresh} from "./saving.js";

// A longer list is shown to its second level only, since each open branch is a request.
const MAX_LINES_SHOWN = 100;

// What the server says of a concept holds for each of its rows.
function update(uri, facts) {
  for (const node of descendantsOf(top)) if (node.uri === uri) Object.assign(node, facts);
}

function refuse(node, text, actions) {
  node.refusal = {text, actions: [...actions, {label: settings.discard, run: () => discard(node)}]};
}

// Sends a new row from where it stands. `text` is {label} or {pasted}, and `then` gets the new concepts.
function add(node, text, then) {
  const [spot, parent] = [spotOf(node), parentOf(node)];
  const again = (more) => () => add(node, {...text, ...more}, then);
  Object.assign(node, {refusal: null, sendAgain: again({})});
  return inTurn([node], async () => {
    if (node.uri) return;
    if (parent !== top && !parent.uri) return refuse(node, settings.waiting, []);
    const answer = await post(settings.add, {...text, ...spot()});
    if (answer.ok) {
      outline.querySelector("[name=order]").value = answer.order;
      if (parent !== top) parent.children = (parent.children ?? 0) + 1;
      return then(answer.nodes);
    }
    const readings = Object.entries(answer.readings ?? {}).map(([reading, label]) => ({label, run: again({reading})}));
    const inThePanel = answer.needs_more && text.label ? [{label: settings.inPanel, run: () => goOnInThePanel(node)}] : [];
    const retry = answer.is_unreadable ? [] : [{label: settings.again, run: again({})}];
    refuse(node, answer.message, [...readings, ...inThePanel, ...retry]);
    node.refusal.isQuestion = readings.length > 0;
    if (readings.length && state.focused === node) {
      draw();
      node.row.querySelector(".note button").focus();
    }
  });
}

export function addTyped(node) {
  return add(node, {label: node.label}, ([facts]) => {
    // It may have been renamed while this was on its way, and that is sent next.
    Object.assign(node, facts, {pages: 1, savedLabel: facts.label}, node.writes > 1 ? {label: node.label} : {});
    sendChildren(node);
  });
}

// Rows that were typed beneath a refused one have waited for it.
function sendChildren(node) {
  for (const child of node.nodes) if (!child.uri && child.refusal) child.sendAgain();
}

// `node` is a row that stands in for the pasted concepts until they are saved.
export function addPasted(node, pasted) {
  Object.assign(node, {label: `${pasted.trim().split(/[\t\r\n]/)[0]} …`, isPasted: true});
  return add(node, {pasted}, (added) => {
    const rows = added.map((facts) => siblingsOf(node).find((each) => each.uri === facts.uri) ?? newNode(facts));
    for (const row of rows.toReversed()) {
      if (!row.holder) put(row, node.holder, node);
      Object.assign(row, {isOpen: true, opensWhole: pasted.split("\n").length <= MAX_LINES_SHOWN});
    }
    remove(node);
    if (state.focused === node) select(rows[0], {quietly: !outline.contains(document.activeElement)});
    refresh();
  });
}

export function rename(node, label) {
  node.savedLabel ??= node.label;
  Object.assign(node, {label, refusal: null});
  return inTurn([node], async () => {
    // Its first save was refused, or has not been sent.
    if (!node.uri) return void addTyped(node);
    const {uri, language, savedLabel} = node;
    const answer = await post(settings.rename, {uri, language, label, shown: savedLabel});
    if (answer.ok) {
      const newer = node.writes > 1 ? {label: node.label} : {};
      update(uri, {...answer.node, savedLabel: answer.node.label});
      return Object.assign(node, newer);
    }
    node.savedLabel = answer.shown ?? savedLabel;
    refuse(node, answer.message, [{label: settings.again, run: () => rename(node, label)}]);
  });
}

// Gives up a refused row. What was typed beneath it goes to the concept of that label, or moves up.
export function discard(node) {
  node.refusal = null;
  if (node.uri) {
    node.label = node.savedLabel;
    return select(node);
  }
  const twin = siblingsOf(node).find((each) => isConcept(each) && each.label === node.label);
  const [children, before] = [node.nodes, siblingsOf(node)[siblingsOf(node).indexOf(node) - 1]];
  for (const child of twin ? children : children.toReversed()) put(child, twin ?? node.holder, twin ? undefined : node);
  remove(node);
  for (const child of children) if (child.refusal) child.sendAgain();
  select(twin ?? before ?? (node.holder === top ? top.nodes[0] : node.holder));
  refresh();
}

async function goOnInThePanel(node) {
  const query = new URLSearchParams({new: "concept", broader: parentOf(node).uri, label: node.label});
  if (node.nodes.length === 0 && await openPanel(`${settings.address}?${query}`, {focus: true})) {
    remove(node);
    draw();
  }
}
