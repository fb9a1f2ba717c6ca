// "Find a match": the search of other vocabularies. What they say is only ever set as text.

import {ask} from "../requests.js";
import {addChip} from "./chips.js";
import {addFrom, control, isRemoved, setLanguage, tellOfInput, valueOf} from "./rows.js";
import {reveal} from "./view.js";

const REMEMBERED = "source of matches";
const PREFERRED = "http://www.w3.org/2004/02/skos/core#prefLabel";

const finder = () => document.getElementById("finder");
const part = (name) => document.getElementById(`match-${name}`);
const filledRows = (id) => [...document.querySelectorAll(`#${id} .row`)].filter((row) => !isRemoved(row) && valueOf(row, "text"));
const alike = (one, other) => one.trim().toLowerCase() === other.trim().toLowerCase();
let latest = null;

function tell(text, ok = true) {
  part("status").textContent = text;
  part("status").classList.toggle("failed", !ok);
}

// Searching

async function toggle(button) {
  const element = finder();
  element.hidden = !element.hidden;
  button.ariaExpanded = String(!element.hidden);
  if (element.hidden) return button.focus();
  const label = filledRows("labels").find((row) => valueOf(row, "kind") === PREFERRED);
  if (label) [part("words").value, part("language").value] = [valueOf(label, "text"), valueOf(label, "language")];
  part("words").focus();
  const answer = await ask(element.dataset.sources, {scheme: element.dataset.scheme});
  if (!element.isConnected) return;
  if (!answer.ok) return tell(answer.message, false);
  listSources(answer);
  if (part("words").value) search();
}

function listSources({sources, default: usual}) {
  const select = part("source");
  const [outside, held] = select.querySelectorAll("optgroup");
  for (const group of [outside, held]) {
    const members = sources.filter((each) => each.held === (group === held));
    group.replaceChildren(...members.map(({name, key}) => new Option(name, key)));
    group.hidden = !members.length;
  }
  select.value = localStorage.getItem(REMEMBERED);
  select.value ||= usual;
}

const typedQuery = () => ({
  scheme: finder().dataset.scheme,
  source: part("source").value,
  q: part("words").value,
  language: part("language").value,
});

async function search(query = typedQuery()) {
  const element = finder();
  const list = element.querySelector("ol");
  latest = query;
  part("more").hidden = true;
  if (!query.offset) list.replaceChildren();
  tell(element.dataset.searching);
  const answer = await ask(element.dataset.candidates, query, "POST");
  if (latest !== query || !element.isConnected) return;
  if (answer.ok) {
    const source = part("source").selectedOptions[0].text;
    list.append(...answer.results.map((hit) => candidate({...hit, origin: hit.origin || source})));
    latest = {...query, offset: answer.more};
  }
  part("more").hidden = !latest.offset;
  tell(answer.message ?? (list.children.length ? "" : element.dataset.none), answer.ok);
  if (element.contains(document.activeElement)) element.scrollIntoView({block: "nearest"});
}

function candidate(hit) {
  const item = finder().querySelector("template").content.firstElementChild.cloneNode(true);
  item.querySelector("bdi").textContent = hit.label;
  if (hit.is_link) item.querySelector("a").href = hit.uri;
  item.querySelector("p").textContent = hit.description;
  item.querySelector("small").textContent = hit.origin;
  item.querySelector("a").title = hit.uri;
  const button = item.querySelector(".add-match");
  button.ariaLabel = `${button.textContent} ${hit.label}`;
  button.addEventListener("click", () => addMatch(item, hit));
  return item;
}

// Taking a candidate

// A concept is matched once, so choosing it again only changes the relation.
function addMatch(item, hit) {
  const kind = item.querySelector("select").value;
  let chip = filledRows("mappings").find((row) => valueOf(row, "text") === hit.uri);
  if (!chip) {
    chip = addChip(document.querySelector("#mappings .chips"), {text: hit.uri, label: hit.label});
    chip.querySelector("a > small").textContent = hit.origin;
    if (hit.is_link) chip.querySelector("a").href = hit.uri;
  }
  control(chip, "kind").value = kind;
  tellOfInput(chip);
  const outcome = item.querySelector(".match-outcome");
  outcome.textContent = outcome.dataset.added;
  offerLabels(item.querySelector(".match-offers"), hit.labels);
}

const isLacking = ({text, language}) => !filledRows("labels")
  .some((row) => alike(valueOf(row, "language"), language) && alike(valueOf(row, "text"), text));

function offerLabels(offers, labels) {
  const buttons = labels.filter(isLacking).map((label) => {
    const button = Object.assign(document.createElement("button"), {type: "button", className: "link"});
    const text = Object.assign(document.createElement("bdi"), {textContent: label.text, lang: label.language});
    button.append(text, label.language && ` (${label.language})`);
    button.addEventListener("click", () => {
      if (isLacking(label)) addLabel(label);
      button.ariaDisabled = "true";
    });
    return button;
  });
  offers.replaceChildren(offers.firstElementChild, ...buttons);
  offers.hidden = !buttons.length;
}

function addLabel({text, language, preferred}) {
  const block = document.getElementById("prefLabel");
  let line = [...block.querySelectorAll("[data-language]")].find((each) => alike(each.dataset.language, language));
  if (!line) {
    line = addFrom(block.querySelector(":scope > template"));
    line.querySelector(".line-language").value = language;
    setLanguage(line, language);
  }
  const input = line.querySelector(".cell .text");
  if (preferred && !input.value.trim()) input.value = text;
  else addChip(line.querySelector(".chips"), {text});
  reveal(line);
  tellOfInput(input);
}

// Events

document.addEventListener("click", ({target}) => {
  if (target.id === "find-match") toggle(target);
  if (target.id === "match-go") search();
  if (target.id === "match-more") search({...latest});
});

document.addEventListener("change", ({target}) => {
  if (target.id !== "match-source") return;
  localStorage.setItem(REMEMBERED, target.value);
  if (part("words").value) search();
});

document.addEventListener("keydown", (event) => {
  if (!event.target.closest?.("#finder") || event.isComposing) return;
  if (event.key === "Escape") toggle(document.getElementById("find-match"));
  if (event.key === "Enter" && event.target.matches("input, select")) {
    event.preventDefault();
    if (event.target.matches("input")) search();
  }
});
