// The bar above the table: it counts the selection, and sends it to a dialog or to another page.

import {say} from "../notices.js";
import {ask} from "../requests.js";
import {openDialog} from "./tool_dialog.js";
import "./hits.js";

// The table puts a new bar in place with each page of rows, so nothing of it is kept here.
const bar = () => document.getElementById("selection");
const boxes = () => [...document.querySelectorAll("[name=concept][form=selection]")];
const everyPage = () => document.getElementById("select-every-page");

function showSelection() {
  const ticked = boxes().filter((box) => box.checked).length;
  if (everyPage() && ticked < boxes().length) everyPage().checked = false;
  bar().querySelector("[data-with-selection]").hidden = !ticked;
  bar().querySelector("[data-without-selection]").hidden = Boolean(ticked);
  const count = document.getElementById("selected-count");
  count.textContent = everyPage()?.checked ? count.dataset.all : count.dataset.ticked.replace("{count}", ticked);
}

// The pages for deprecating and deleting take URIs, and know nothing of the table's filters.
async function sendEveryUri(form, action) {
  const answer = await ask(form.dataset.uris, new FormData(form), "POST");
  if (!answer.ok) return say(answer.message, "error");
  const whole = Object.assign(document.createElement("form"), {method: "post", action, hidden: true});
  const kept = ["csrfmiddlewaretoken", "next"].map((name) => [name, form.elements[name].value]);
  for (const [name, value] of [...kept, ...answer.concepts.map((uri) => ["concept", uri])]) {
    whole.append(Object.assign(document.createElement("input"), {type: "hidden", name, value}));
  }
  document.body.append(whole);
  whole.submit();
}

document.addEventListener("submit", (event) => {
  const {target: form, submitter} = event;
  if (form !== bar()) return;
  if (submitter.matches("[data-opens-dialog]")) {
    event.preventDefault();
    openDialog(submitter, new FormData(form));
  } else if (everyPage()?.checked) {
    event.preventDefault();
    sendEveryUri(form, submitter.formAction);
  }
});

document.addEventListener("change", ({target}) => {
  if (target === everyPage() && target.checked) {
    for (const box of boxes()) box.checked = true;
  }
  showSelection();
});

document.addEventListener("table-drawn", showSelection);
addEventListener("pageshow", showSelection);
