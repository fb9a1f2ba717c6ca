// The part of the hierarchy that the outline has loaded, with the rows that are not saved yet.
//
// A node is one row: a concept with several parents has several. Its `holder` is the row that it
// stands beneath, which is a concept, a guide term (`isGuide`) or `top`. A concept has no `uri`
// until it is saved, and `writes` counts the saves that it is waiting for.

import {say} from "../notices.js";
import {ask} from "../requests.js";

export const outline = document.querySelector(".outline");
export const settings = outline.dataset;

export const newNode = (facts = {}) =>
  ({uri: "", label: "", language: settings.language, holder: null, nodes: [], pages: 0, writes: 0, ...facts});

export const top = newNode({isOpen: true, pages: "empty" in settings ? 1 : 0});

export const parentOf = (node) => node.holder.isGuide ? parentOf(node.holder) : node.holder;
export const siblingsOf = (node) => node.holder.nodes;
export const ancestorsOf = (node) => node.holder ? [node.holder, ...ancestorsOf(node.holder)] : [];
export const descendantsOf = (node) => node.nodes.flatMap((each) => [each, ...descendantsOf(each)]);
export const shownUnder = (node) => node.isOpen ? node.nodes.flatMap((each) => [each, ...shownUnder(each)]) : [];
export const isConcept = (node) => Boolean(node?.uri) && !node.isGuide;
export const closesCycle = (node) => Boolean(node.uri) && ancestorsOf(node).some((each) => each.uri === node.uri);
export const canOpen = (node) => node.nodes.length > 0 || (!node.pages && node.children > 0 && !closesCycle(node));

// The rows beneath a concept, through its guide terms.
const branchOf = (node) => node.nodes.flatMap((each) => each.isGuide ? [each, ...branchOf(each)] : each);

export function remove(node) {
  if (node.holder) node.holder.nodes = node.holder.nodes.filter((each) => each !== node);
}

// Puts a row beneath `holder`: after the row `after`, first if that is null, or last without one.
export function put(node, holder, after) {
  remove(node);
  const end = holder.nodes.length - (holder.nodes.at(-1)?.nextPage ? 1 : 0);
  holder.nodes.splice(after === undefined ? end : holder.nodes.indexOf(after) + 1, 0, node);
  node.holder = holder;
  holder.isOpen = true;
}

// Where a row stands now. The result is called when it is sent, by when its neighbours have URIs.
export function spotOf(node) {
  const [holder, parent, rows] = [node.holder, parentOf(node), siblingsOf(node)];
  const [earlier, later] = [rows.slice(0, rows.indexOf(node)), rows.slice(rows.indexOf(node) + 1)];
  return (movingToo = []) => {
    const isFixed = (each) => each.uri && !movingToo.includes(each);
    const [before, after] = [earlier.findLast(isFixed), later.find(isFixed)];
    // A branch that was not loaded has further rows, and this one goes after them.
    const beside = before ?? (parent.pages ? after : null);
    return {parent: parent.uri, guide: holder.isGuide ? holder.uri : "", beside: beside?.uri ?? "", is_before: beside && !before ? "on" : ""};
  };
}

// Which branches are open is kept for as long as the browser's tab.
const memory = `outline ${settings.branch}`;
const opened = new Set(JSON.parse(sessionStorage.getItem(memory)));
const trailOf = (node) => [node, ...ancestorsOf(node)].map((each) => each.uri).join(" ");

export function setOpen(node, isOpen) {
  node.isOpen = isOpen;
  opened[isOpen ? "add" : "delete"](trailOf(node));
  sessionStorage.setItem(memory, JSON.stringify([...opened].slice(-60)));
}

// Loads a concept's branch as far as `pages`, and the open branches in it. `path` leads on to a row
// that is to be shown. If `isWanted` says no when an answer comes, that answer is dropped.
export async function load(node, {pages = node.pages || 1, path = [], isWanted = () => true} = {}) {
  node.show = path[0] ?? node.show ?? "";
  const answers = await Promise.all(Array.from({length: pages}, (_, number) =>
    ask(settings.branch, {parent: node.uri, page: number + 1, show: number ? "" : node.show})));
  const failure = answers.find((each) => !each.ok);
  if (failure) return say(failure.message, "error");
  if (!isWanted()) return;
  const rows = answers.flatMap((each) => each.nodes).sort((a, b) => a.is_ahead - b.is_ahead);
  const isLoaded = ({uri}) => rows.some((each) => each.uri === uri && !each.is_ahead);
  takeBranch(node, rows.filter((each) => !each.is_ahead || !isLoaded(each)), answers.at(-1).next);
  node.pages = pages;
  outline.dispatchEvent(new Event("branch-loaded"));
  await Promise.all(branchOf(node).filter(isConcept).map((child) => {
    const rest = child.uri === path[0] ? path.slice(1) : [];
    if (rest.length) setOpen(child, true);
    if (node.opensWhole && child.isOpen === undefined) child.opensWhole = true;
    child.isOpen ??= child.opensWhole || opened.has(trailOf(child));
    if (child.isOpen && child.children && !closesCycle(child)) return load(child, {path: rest, isWanted});
    // What a closed branch holds may have changed, so it is loaded again when it opens.
    if (!descendantsOf(child).some(isUnsaved)) Object.assign(child, {nodes: [], pages: child.children ? 0 : 1});
  }));
}

const isUnsaved = (node) => node.writes > 0 || Boolean(node.refusal) || node.isTyped || (!node.uri && !node.nextPage);

// Makes a branch as the server has it. A row that was there before stays the same object.
function takeBranch(parent, rows, nextPage) {
  const old = branchOf(parent);
  const unsaved = old.filter((each) => isUnsaved(each) || (!each.isGuide && descendantsOf(each).some(isUnsaved)))
    .map((node) => ({node, holder: node.holder, earlier: siblingsOf(node).slice(0, siblingsOf(node).indexOf(node))}));
  const known = new Map(old.map((each) => [`${each.holder.uri} ${each.uri}`, each]));
  for (const holder of [parent, ...old.filter((each) => each.isGuide)]) holder.nodes = [];
  const place = (holder, facts) => {
    const key = `${holder.uri} ${facts.uri}`;
    const node = known.get(key) ?? newNode(facts.isGuide ? {isOpen: true} : {});
    const ownLabel = isUnsaved(node) && node.uri ? {label: node.label} : {savedLabel: facts.label};
    known.set(key, Object.assign(node, facts, ownLabel, {holder}));
    if (!holder.nodes.includes(node)) holder.nodes.push(node);
    return node;
  };
  for (const {guides, ...facts} of rows) {
    place(guides.reduce((outer, guide) => place(outer, {...guide, isGuide: true}), parent), facts);
  }
  // Rows are missing before one that is shown ahead of its page.
  const gap = parent.nodes.length - (parent.nodes.at(-1)?.is_ahead ? 1 : 0);
  if (nextPage) parent.nodes.splice(gap, 0, newNode({nextPage, holder: parent}));
  for (const {node, holder, earlier} of unsaved) {
    const home = holder === parent || branchOf(parent).includes(holder) ? holder : parent;
    if (!home.nodes.includes(node)) put(node, home, parent.pages ? earlier.findLast((each) => home.nodes.includes(each)) ?? null : undefined);
  }
}

// Opens the branches above a concept, and returns its row.
export async function reveal(uri) {
  const shown = shownUnder(top).find((each) => each.uri === uri);
  if (shown) return shown;
  const {path = []} = await ask(settings.path, {uri});
  if (path.length || !top.pages) await load(top, {path});
  return path.length ? shownUnder(top).find((each) => each.uri === path.at(-1)) : undefined;
}
