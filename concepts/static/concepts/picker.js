// The Picker widget: chips for the chosen concepts, and a combobox that searches for more.
//
// A picker sends `input` and `change` whenever its chips change, and `picked` with the choice as
// {id, text}. A form with `data-sent-on-choice` is then submitted.

import {ask} from "./requests.js";

const PAUSE_MS = 120;
const MAX_HEIGHT = 320;

const searchBox = (picker) => picker.querySelector("[role=combobox]");
const popupOf = (picker) => picker.querySelector(".picker-popup");
const optionsOf = (picker) => [...picker.querySelectorAll("[role=option]")];
const activeOption = (picker) => picker.querySelector("[role=option][aria-selected=true]");
const isOpen = (picker) => popupOf(picker).matches(":popover-open");

export const chosen = (picker) => [...picker.querySelectorAll("ol input")].map((input) => input.value);

export function choose(picker, {id, text}) {
  const present = [...picker.querySelectorAll("ol input")].find((input) => input.value === id);
  if (present?.closest(".chip")) {
    present.closest(".chip").hidden = false;
    return;
  }
  const chip = picker.querySelector("template").content.firstElementChild.cloneNode(true);
  chip.querySelector("input").value = id;
  chip.querySelector("a").textContent = text;
  chip.querySelector("[data-do=remove]").ariaLabel += text;
  if ("single" in picker.dataset) picker.querySelector("ol").replaceChildren();
  // One of too many to show gets its chip in its own place.
  if (present) present.parentElement.replaceWith(chip);
  else picker.querySelector("ol").append(chip);
}

function tellOfChange(picker) {
  for (const type of ["input", "change"]) picker.dispatchEvent(new Event(type, {bubbles: true}));
}

const choiceOf = (item) => ({id: item.dataset.uri, text: item.querySelector("bdi").textContent});

function pick(picker, detail) {
  choose(picker, detail);
  searchBox(picker).value = "";
  close(picker);
  tellOfChange(picker);
  picker.dispatchEvent(new CustomEvent("picked", {bubbles: true, detail}));
  picker.closest("[data-sent-on-choice]")?.requestSubmit();
}

// The suggestions

// The search that is on its way, as a promise. Only one picker has the focus, so there is only one.
let pending = null;

function suggestions(picker) {
  const {among, field = "", scheme, suggest} = picker.dataset;
  return ask(suggest, {term: searchBox(picker).value, among, field, scheme});
}

function search(picker) {
  const own = pending = (async () => {
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    if (pending !== own) return;
    const answer = await suggestions(picker);
    if (pending !== own) return;
    pending = null;
    if (document.activeElement === searchBox(picker)) show(picker, answer);
  })();
}

function option({id, text, hint}, elementId) {
  const item = Object.assign(document.createElement("li"), {id: elementId, role: "option"});
  item.dataset.uri = id;
  item.append(
    Object.assign(document.createElement("bdi"), {textContent: text}),
    " ",
    Object.assign(document.createElement("small"), {textContent: hint ?? "", dir: "auto"}),
  );
  return item;
}

function show(picker, answer) {
  const list = picker.querySelector("[role=listbox]");
  const results = answer.results ?? [];
  list.replaceChildren(...results.map((result, number) => option(result, `${list.id}-${number}`)));
  list.hidden = !results.length;
  popupOf(picker).showPopover();
  picker.querySelector("[role=status]").textContent = results.length ? "" : answer.message ?? picker.dataset.none;
  searchBox(picker).ariaExpanded = "true";
  place(picker);
  activate(picker, searchBox(picker).value.trim() ? list.firstElementChild : null);
}

// The popup is in the top layer, so that no dialog or scrolling box cuts it off.
function place(picker) {
  const box = picker.getBoundingClientRect();
  const below = innerHeight - box.bottom;
  const opensUpward = below < MAX_HEIGHT / 2 && box.top > below;
  Object.assign(popupOf(picker).style, {
    left: `${box.left}px`,
    width: `${box.width}px`,
    top: opensUpward ? "" : `${box.bottom + 2}px`,
    bottom: opensUpward ? `${innerHeight - box.top + 2}px` : "",
    maxHeight: `${Math.min(MAX_HEIGHT, (opensUpward ? box.top : below) - 8)}px`,
  });
}

function close(picker) {
  pending = null;
  if (isOpen(picker)) popupOf(picker).hidePopover();
  activate(picker, null);
  searchBox(picker).ariaExpanded = "false";
}

function activate(picker, item) {
  for (const each of optionsOf(picker)) each.ariaSelected = String(each === item);
  if (item) searchBox(picker).setAttribute("aria-activedescendant", item.id);
  else searchBox(picker).removeAttribute("aria-activedescendant");
  item?.scrollIntoView({block: "nearest"});
}

function step(picker, by) {
  const options = optionsOf(picker);
  const now = options.indexOf(activeOption(picker));
  activate(picker, options.at(now < 0 && by < 0 ? -1 : (now + by) % options.length));
}

// Enter waits for the suggestions to what was typed, so that a quick typist gets no stale one.
async function confirm(picker) {
  await pending;
  if (activeOption(picker) && !pending) pick(picker, choiceOf(activeOption(picker)));
}

// Takes words that were typed and not confirmed as the choice of the one concept with that label.
// If there is none or several, it asks for a choice and returns false.
export async function settle(picker) {
  const box = searchBox(picker);
  const typed = box.value.trim().toLowerCase();
  if (!typed) return true;
  const answer = await suggestions(picker);
  const named = (answer.results ?? []).filter(({id, text}) => [id.toLowerCase(), text.toLowerCase()].includes(typed));
  if (named.length === 1) {
    pick(picker, named[0]);
    return true;
  }
  box.focus();
  show(picker, answer);
  if (answer.ok) picker.querySelector("[role=status]").append(` ${picker.dataset.undecided}`);
  return false;
}

// Events

const pickerOf = ({target}) => target.matches?.(".picker > [role=combobox]") ? target.parentElement : null;

// It captures, so that a dialog or a table around the picker does not act on the same key.
document.addEventListener("keydown", (event) => {
  const picker = pickerOf(event);
  if (!picker || event.isComposing) return;
  if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    if (isOpen(picker)) step(picker, event.key === "ArrowDown" ? 1 : -1);
    else search(picker);
  } else if (event.key === "Enter" && (event.target.value || activeOption(picker))) {
    if (!isOpen(picker) && !pending) search(picker);
    confirm(picker);
  } else if (event.key === "Escape" && isOpen(picker)) {
    close(picker);
  } else {
    return;
  }
  event.preventDefault();
  event.stopPropagation();
}, true);

document.addEventListener("input", (event) => {
  if (pickerOf(event)) search(pickerOf(event));
});

// Words to search for are no change of the picker's value.
document.addEventListener("change", (event) => {
  if (pickerOf(event)) event.stopPropagation();
}, true);

document.addEventListener("focusout", (event) => {
  if (pickerOf(event)) close(pickerOf(event));
});

// The search box keeps the focus while a suggestion is clicked.
document.addEventListener("mousedown", (event) => {
  if (event.target.closest?.(".picker-popup")) event.preventDefault();
});

document.addEventListener("click", ({target}) => {
  const picker = target.closest(".picker");
  if (!picker) return;
  const chip = target.closest(".chip");
  if (target.closest("[role=option]")) {
    pick(picker, choiceOf(target.closest("[role=option]")));
  } else if (target.dataset.do) {
    if (target.dataset.do === "up") chip.previousElementSibling?.before(chip);
    if (target.dataset.do === "down") chip.nextElementSibling?.after(chip);
    if (target.dataset.do === "remove") chip.remove();
    (chip.isConnected ? target : searchBox(picker)).focus();
    tellOfChange(picker);
  } else if (!chip) {
    searchBox(picker).focus();
    search(picker);
  }
});

for (const type of ["scroll", "resize"]) {
  addEventListener(type, () => {
    const popup = document.querySelector(".picker-popup:popover-open");
    if (popup) place(popup.parentElement);
  }, true);
}
