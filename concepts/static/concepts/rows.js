// Adds rows to the sections of a form, and warns before unsaved typing is left behind.

export function addRow(section) {
  const total = section.querySelector("[name$=TOTAL_FORMS]");
  const template = section.querySelector("template");
  const number = section.querySelectorAll(".row").length;
  template.insertAdjacentHTML("beforebegin", template.innerHTML.replaceAll("__prefix__", number));
  if (total) total.value = number + 1;
  return template.previousElementSibling;
}

for (const button of document.querySelectorAll(".add-row")) {
  button.addEventListener("click", () => addRow(button.closest(".rows")).querySelector(".text, .value").focus());
}

const form = document.getElementById("editor") ?? document.createElement("form");
let unsaved = "unsaved" in form.dataset;
let sentAt = 0;
form.addEventListener("input", ({target}) => { unsaved ||= target.matches("[name], .picker"); });
form.addEventListener("submit", (event) => {
  if (Date.now() - sentAt < 5000) event.preventDefault();
  else sentAt = Date.now();
  unsaved = false;
});
addEventListener("beforeunload", (event) => {
  if (unsaved) event.preventDefault();
});
form.querySelector(".errors")?.scrollIntoView({block: "center"});
