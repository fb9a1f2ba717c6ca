// Swapping the panel beside the outline, with an address for each panel and a Back button that works.

import {say} from "./notices.js";

const PAUSE_MS = 150;
const panel = document.getElementById("panel");
const {leave} = document.querySelector(".workspace").dataset;
const shown = () => panel.querySelector(".panel-content").dataset;
const titleEnd = document.title.slice(shown().title.length);
let revision = shown().revision;
// Why a panel is on its way: to "push" an entry on the history, to "replace" one, or to "refresh".
let arrival = "push";
let wasUnsaved = false;

export const currentUri = () => shown().current;
export const hasUnsavedTyping = () => Boolean(panel.querySelector("[data-unsaved]"));
export const mayLeave = () => !hasUnsavedTyping() || confirm(leave);

// The newest request wins, so a quick walk through the outline ends at the right concept.
function load(address, how) {
  htmx.trigger(panel, "htmx:abort");
  [arrival, wasUnsaved] = [how, hasUnsavedTyping()];
  return htmx.ajax("GET", address, {source: panel, target: panel}).catch(() => {});
}

export async function openPanel(address, {replace = false, focus = false, scroll = false} = {}) {
  if (!mayLeave()) return false;
  await load(address, replace ? "replace" : "push");
  if (focus) focusPanel();
  // On a phone the panel stands below the outline.
  if (scroll) panel.scrollIntoView({block: "start"});
  return true;
}

export function focusPanel() {
  const first = panel.querySelector("[autofocus]") ?? panel;
  first.focus();
}

panel.addEventListener("htmx:afterSwap", ({detail}) => {
  if (detail.target !== panel) return;
  const {address, title} = shown();
  const {verb, elt} = detail.requestConfig;
  // A refresh must not take the focus from a row that is being typed.
  if (elt === panel && arrival === "refresh") panel.querySelector("[autofocus]")?.removeAttribute("autofocus");
  const isNewEntry = verb === "get" && (elt !== panel || arrival === "push");
  if (address !== location.pathname + location.search) {
    history[isNewEntry ? "pushState" : "replaceState"](null, "", address);
    panel.scrollTop = 0;
  }
  document.title = title + titleEnd;
  const hasChanged = shown().revision !== revision;
  revision = shown().revision;
  if (hasChanged && verb !== "get") {
    document.dispatchEvent(new CustomEvent("scheme-changed", {detail: {source: "panel"}}));
  }
  document.dispatchEvent(new CustomEvent("panel-opened", {detail: {uri: currentUri()}}));
});

// A panel that says "busy" or "refused" is still a panel. Any other failure leaves the typing where it is.
panel.addEventListener("htmx:beforeSwap", ({detail}) => {
  const isOurs = detail.requestConfig.elt === panel;
  // Typing may have begun while the panel was on its way.
  if (isOurs && hasUnsavedTyping() && (arrival === "refresh" || !wasUnsaved)) detail.shouldSwap = false;
  if (detail.isError && detail.xhr.responseText.includes('class="panel-content"')) {
    Object.assign(detail, {shouldSwap: true, isError: false});
  }
});
for (const failure of ["htmx:responseError", "htmx:sendError"]) {
  panel.addEventListener(failure, () => say(document.getElementById("notices").dataset.failed, "error"));
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("a[data-panel]");
  if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  openPanel(link.href, {focus: true});
});

let refreshing;
document.addEventListener("scheme-changed", ({detail}) => {
  if (detail?.source === "panel") return;
  clearTimeout(refreshing);
  refreshing = setTimeout(function refresh() {
    if (document.querySelector(".htmx-request")) refreshing = setTimeout(refresh, PAUSE_MS);
    else if (!hasUnsavedTyping()) load(shown().address, "refresh");
  }, PAUSE_MS);
});

addEventListener("popstate", () => {
  if (location.pathname + location.search === shown().address) return;
  if (mayLeave()) load(location.href, "replace");
  else history.pushState(null, "", shown().address);
});

addEventListener("beforeunload", (event) => {
  if (document.querySelector(".workspace [data-unsaved]")) event.preventDefault();
});
