// The filters and the choice of columns. Each change of them is another address.

import {parameters, show} from "./drawing.js";

const PAUSE_MS = 250;
const form = document.getElementById("table-filters");
let pause = null;

function go(change, entry) {
  const query = parameters();
  change(query);
  show(`${location.pathname}?${query}`, entry);
}

function applyFilters(entry = "push") {
  clearTimeout(pause);
  const sent = new FormData(form);
  go((query) => {
    for (const name of [...sent.keys(), "under", "start", "count"]) query.delete(name);
    for (const [name, value] of sent) if (value) query.append(name, value);
  }, entry);
}

// The server finds a new column its place. The filters that need a column go with it.
function chooseColumn({dataset: {column}, checked}) {
  go((query) => {
    if (checked) query.append("add", column);
    else for (const name of ["column", "add", "missing", "outdated"]) query.delete(name, column);
  });
}

function addLanguage() {
  const {value} = document.getElementById("table-language");
  if (value.trim()) go((query) => query.set("language", value));
}

// The choices are too many for Tab alone.
function stepThroughChoices(event) {
  const by = {ArrowUp: -1, ArrowDown: 1}[event.key];
  const cell = event.target.closest("#table-choices td");
  if (!by || !cell) return;
  const row = cell.closest("tbody").rows[cell.parentElement.sectionRowIndex + by];
  const below = by > 0 ? form.querySelector("#table-choices ul input") : null;
  (row?.cells[cell.cellIndex].firstElementChild ?? below)?.focus();
  event.preventDefault();
}

form.addEventListener("keydown", stepThroughChoices);

form.addEventListener("change", ({target}) => {
  if (target.dataset.column) chooseColumn(target);
  else if (target.matches("select, .picker")) applyFilters();
});

// One search is one entry in the history, however many pauses it was typed with.
form.addEventListener("input", ({target}) => {
  if (target.name !== "q") return;
  clearTimeout(pause);
  pause = setTimeout(() => applyFilters(parameters().has("q") && target.value ? "replace" : "push"), PAUSE_MS);
});

form.addEventListener("click", ({target}) => {
  if (target.id === "table-add-language") addLanguage();
  if (target.id === "table-unfold") target.ariaExpanded = String(target.ariaExpanded !== "true");
});

form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing) return;
  if (event.target.id === "table-language") addLanguage();
  if (event.target.id === "table-q") applyFilters();
});

form.addEventListener("submit", (event) => event.preventDefault());
