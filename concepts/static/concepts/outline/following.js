// Showing a row's concept in the panel.

import {hasUnsavedTyping, openPanel} from "../workspace.js";
import {state} from "./rows.js";

const PAUSE_MS = 180;
let pause;
let wasFollowed = false;

// `options` are those of `openPanel`.
export function open(node, options = {}) {
  clearTimeout(pause);
  if (!node.url || state.held.length) return;
  wasFollowed = false;
  if (options.focus || !location.href.endsWith(node.url)) openPanel(node.url, options);
}

// The panel follows a row on which the keys come to rest, unless that would need a question.
// A whole walk is one entry in the browser's history.
export function follow(node) {
  clearTimeout(pause);
  pause = setTimeout(() => {
    if (hasUnsavedTyping() || document.activeElement !== node.row) return;
    open(node, {replace: wasFollowed});
    wasFollowed = true;
  }, PAUSE_MS);
}
