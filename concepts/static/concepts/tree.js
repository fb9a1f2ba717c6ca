// The hierarchy as an ARIA tree whose branches are fetched as they open.

import {ask} from "./requests.js";

export const panel = document.querySelector(".tree-panel");
export const tree = panel.querySelector("[role=tree]");
const words = panel.dataset;
const memory = `tree ${words.branch}`;
const opened = new Set(JSON.parse(sessionStorage.getItem(memory)));

// A guide term is an item with `data-guide` and no `data-uri`. It holds items, but is no parent.
export const parentOf = (item) => item.parentElement.closest("[data-uri]");
export const holderOf = (item) => item.parentElement.closest("[role=treeitem]");
export const itemAt = (element) => element.closest("[role=treeitem]");
export const focused = () => tree.querySelector("[tabindex='0']");
const groupOf = (item) => item ? item.querySelector("[role=group]") : tree;
const trail = (item) => item ? [...trail(parentOf(item)), item.dataset.uri] : [];
const itemsIn = (item) => [...groupOf(item).children];
const childrenOf = (item) => itemsIn(item).flatMap((each) => each.dataset.guide ? [each, ...childrenOf(each)] : each);
const childOf = (item, uri) => childrenOf(item).find((each) => each.dataset.uri === uri);
export const idOf = (item) => item.dataset.uri ?? item.dataset.guide;
const visible = () => [...tree.querySelectorAll("[role=treeitem]")].filter((each) => each.offsetParent);

export function say(text, isBad = false) {
  const status = panel.querySelector("[role=status]");
  status.textContent = text;
  status.classList.toggle("bad", isBad);
}

export function focus(item, quietly = false) {
  if (!item) return;
  focused()?.setAttribute("tabindex", -1);
  item.tabIndex = 0;
  if (!quietly) item.focus({preventScroll: true});
  const top = item.getBoundingClientRect().top - tree.getBoundingClientRect().top;
  if (top < 0 || top > tree.clientHeight - 30) tree.scrollTop += top - tree.clientHeight / 2;
}

function itemFor(node, above) {
  const item = panel.querySelector("template").content.firstElementChild.cloneNode(true);
  const closesCycle = above.includes(node.uri);
  Object.assign(item.querySelector("a"), {textContent: node.label, href: node.url});
  item.querySelector(".code").textContent = node.notation === node.label ? "" : node.notation ?? "";
  item.dataset.uri = node.uri;
  item.setAttribute("aria-label", node.label);
  item.setAttribute("aria-selected", node.uri === words.current);
  if (node.children && !closesCycle) item.setAttribute("aria-expanded", false);
  item.classList.toggle("deprecated", Boolean(node.deprecated));
  item.querySelector(".unpublished").hidden = !node.unpublished;
  item.querySelector("small").textContent =
    closesCycle ? words.cycle : node.parents > 1 ? words.parents.replace("%s", node.parents) : "";
  return item;
}

function itemWithoutConcept(node, data) {
  const item = itemFor(node, []);
  delete item.dataset.uri;
  Object.assign(item.dataset, data);
  item.querySelector(".node").draggable = false;
  return item;
}

function guideFor(guide) {
  const item = itemWithoutConcept(guide, {guide: guide.uri});
  if (!guide.url) item.querySelector("a").removeAttribute("href");
  item.classList.add("guide");
  item.setAttribute("aria-roledescription", words.guide);
  item.setAttribute("aria-expanded", true);
  return item;
}

// Puts an item last in its holder. One that is there already keeps its open branches.
function place(holder, id, make) {
  const group = groupOf(holder);
  const item = group.querySelector(`:scope > :is([data-uri="${CSS.escape(id)}"], [data-guide="${CSS.escape(id)}"])`) ?? make();
  if (item !== group.lastElementChild) group.append(item);
  return item;
}

const fetchPage = (item, page, show = "") => ask(words.branch, {parent: item?.dataset.uri ?? "", page, show});
const load = async (item, page, show) => append(item, await fetchPage(item, page, show));

function append(item, answer) {
  if (!answer.ok) return say(answer.message, true);
  itemsIn(item).find((each) => each.dataset.page)?.remove();
  for (const node of answer.nodes) {
    const holder = node.guides.reduce((outer, guide) => place(outer, guide.uri, () => guideFor(guide)), item);
    place(holder, node.uri, () => itemFor(node, trail(item)));
  }
  if (answer.next) groupOf(item).append(itemWithoutConcept({label: words.more, url: "#"}, {page: answer.next}));
}

// `path` is what is left of the way down to the concept that is to be shown.
async function fill(item, path = []) {
  if (!groupOf(item).children.length) await load(item, 1, path[0]);
  await Promise.all(childrenOf(item).filter((child) => child.dataset.uri).map((child) => {
    const rest = child.dataset.uri === path[0] ? path.slice(1) : [];
    return rest.length || opened.has(trail(child).join(" ")) ? setOpen(child, true, rest) : null;
  }));
}

export async function setOpen(item, isOpen, path) {
  if (item.dataset.guide) return item.setAttribute("aria-expanded", isOpen);
  opened[isOpen ? "add" : "delete"](trail(item).join(" "));
  sessionStorage.setItem(memory, JSON.stringify([...opened].slice(-40)));
  if (!item.hasAttribute("aria-expanded")) return;
  item.setAttribute("aria-expanded", isOpen);
  if (isOpen) await fill(item, path);
}

export async function draw(uri, quietly, under) {
  const way = under ? [...trail(under), uri] : null;
  const path = way ?? (uri ? (await ask(words.path, {uri})).path ?? [] : []);
  tree.replaceChildren();
  await fill(null, path);
  focus(path.reduce((item, step) => childOf(item, step) ?? item, null) ?? tree.firstElementChild, quietly);
}

// Draws an item's branch again, as far as this page, and gives the item the focus.
export async function drawAround(item, lastPage) {
  const [parent, guide] = [parentOf(item), holderOf(item)?.dataset.guide];
  const pages = await Promise.all(Array.from({length: lastPage}, (_, number) => fetchPage(parent, number + 1)));
  // All at once, so that no key is pressed while nothing has the focus.
  groupOf(parent).replaceChildren();
  for (const page of pages) append(parent, page);
  const isSame = (each) => idOf(each) === idOf(item) && holderOf(each)?.dataset.guide === guide;
  focus(childrenOf(parent).find(isSame) ?? parent ?? tree.firstElementChild);
  await fill(parent);
}

async function activate(item) {
  const {href} = item.querySelector("a");
  if (!item.dataset.page) return href && location.assign(href);
  const before = item.previousElementSibling;
  await load(parentOf(item), item.dataset.page);
  focus(before);
}

const isOpen = (item) => item.getAttribute("aria-expanded") === "true";
const step = (item, by) => focus(visible()[visible().indexOf(item) + by]);
const keys = {
  ArrowDown: (item) => step(item, 1),
  ArrowUp: (item) => step(item, -1),
  ArrowRight: (item) => isOpen(item) ? step(item, 1) : setOpen(item, true),
  ArrowLeft: (item) => isOpen(item) ? setOpen(item, false) : focus(holderOf(item)),
  Home: () => focus(visible()[0]),
  End: () => focus(visible().at(-1)),
  Enter: activate,
};

tree.addEventListener("keydown", (event) => {
  if (!keys[event.key] || event.altKey) return;
  event.preventDefault();
  keys[event.key](itemAt(event.target));
});

tree.addEventListener("click", (event) => {
  const item = itemAt(event.target);
  if (!item) return;
  focus(item);
  if (item.dataset.page) {
    event.preventDefault();
    activate(item);
  } else if (event.target.matches(".twisty")) {
    setOpen(item, !isOpen(item));
  }
});

await draw(words.current, true);
