// Saving the panel's form without losing the editor's place, or what they type meanwhile.
//
// A save that succeeds is answered with JSON, which brings the form that is on screen up to date.
// workspace.js then fetches the panel anew, unless something has been typed since.

import {announce, clearSuccess, say} from "../notices.js";
import {settle} from "../picker.js";
import "../workspace.js"; // Its listeners decide first whether a panel is swapped.
import {begin} from "./form.js";
import {hiddenInput} from "./rows.js";
import {markUnsaved, stateOf, takeAsSaved} from "./unsaved.js";
import {noteView} from "./view.js";

const panel = document.getElementById("panel");
const editor = () => panel.querySelector("#editor");
const shown = () => panel.querySelector(".panel-content").dataset;

// The save that is on its way: its form, what that said, and whether Save was pressed again.
let saving = null;
let restoreView = null;
// The tab that waits for the save, and the address of the preview that it will show.
let preview = null;

async function save(form) {
  if (saving) {
    saving.isWantedAgain = true;
    return;
  }
  const own = saving = {form};
  clearSuccess();
  form.toggleAttribute("data-saving", true);
  const settled = await Promise.all([...form.querySelectorAll(".picker")].map(settle));
  if (settled.every(Boolean)) {
    own.state = stateOf(form);
    await htmx.ajax("POST", form.getAttribute("action"), {source: form, target: panel}).catch(() => {});
  }
  saving = null;
  form.removeAttribute("data-saving");
  if (own.isWantedAgain && editor() && stateOf(editor()) !== own.state) save(editor());
  else finishPreview(own.isSaved);
}

function finishPreview(isSaved) {
  if (isSaved) preview?.tab?.location.replace(preview.address);
  else preview?.tab?.close();
  preview = null;
}

function goOnAfter({form, state}, answer) {
  for (const [name, values] of Object.entries(answer.inputs)) {
    form.querySelectorAll(`[name="${name}"]`).forEach((input) => input.remove());
    form.append(...values.map((value) => hiddenInput(name, value)));
  }
  form.setAttribute("action", answer.address);
  form.toggleAttribute("data-outdated", true);
  form.querySelectorAll(".refusal, .errorlist").forEach((fault) => fault.remove());
  takeAsSaved(form, state);
  if (form.isConnected) {
    Object.assign(shown(), {address: answer.address, current: answer.uri});
    history.replaceState(null, "", answer.address);
  }
  announce({...answer, ok: true});
}

function sayRefusal(html) {
  const refused = new DOMParser().parseFromString(html, "text/html");
  const reasons = refused.querySelectorAll(".refusal strong, .errornote, :not(.refusal) > .errorlist, .told > span");
  say([...reasons].map((reason) => reason.textContent.trim()).join(" "), "error");
}

panel.addEventListener("submit", (event) => {
  if (event.target !== editor()) return;
  event.preventDefault();
  save(event.target);
});

panel.addEventListener("click", ({target}) => {
  if (!target.matches("[data-back-in-use]")) return;
  const form = editor();
  form.querySelector("[name=deprecated]").value = "";
  form.querySelector("#field-successors ol").replaceChildren();
  markUnsaved(form);
  form.requestSubmit();
});

panel.addEventListener("click", (event) => {
  const link = event.target.closest("#editor[data-unsaved] [data-preview]");
  if (!link) return;
  event.preventDefault();
  // Browsers let only the click itself open a tab, so it is opened before the save is answered.
  preview ??= {tab: window.open(), address: link.href};
  editor().requestSubmit();
});

panel.addEventListener("htmx:beforeSwap", ({detail}) => {
  const form = editor();
  const {xhr, requestConfig: {verb, path}} = detail;
  if (detail.target !== panel || !detail.shouldSwap) return;
  restoreView = null;
  if (saving && verb === "post" && xhr.getResponseHeader("Content-Type") === "application/json") {
    detail.shouldSwap = false;
    saving.isSaved = true;
    goOnAfter(saving, JSON.parse(xhr.responseText));
  } else if (form && verb === "post" && form === saving?.form && stateOf(form) !== saving.state) {
    detail.shouldSwap = false;
    sayRefusal(xhr.responseText);
  } else if (form && (verb === "post" || path === shown().address)) {
    restoreView = noteView(panel);
  }
});

panel.addEventListener("htmx:afterSwap", ({detail}) => {
  if (detail.target !== panel || !editor()) return;
  restoreView?.();
  restoreView = null;
  begin(editor());
});
