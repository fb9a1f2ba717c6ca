// The rows of a form: one for each label, note, match or value, with inputs named prefix-number-part.
//
// A row is never taken out of the page, since the server reads them by consecutive numbers.

export const control = (row, part) => [...row.querySelectorAll(`[name$="-${part}"]`)]
  .find((each) => each.closest(".row, .entry") === row);

export const valueOf = (row, part) => control(row, part)?.value.trim() ?? "";

export const isRemoved = (row) => row.matches(".row[hidden]") || Boolean(control(row, "remove")?.checked);

export const tellOfInput = (element) => element.dispatchEvent(new Event("input", {bubbles: true}));

export const hiddenInput = (name, value) => Object.assign(document.createElement("input"), {type: "hidden", name, value});

// Puts a copy of a template before an element, with the next free numbers for its rows.
export function addFrom(template, before = template) {
  const form = before.closest("form");
  const copy = template.content.firstElementChild.cloneNode(true);
  for (const row of copy.matches(".row") ? [copy] : copy.querySelectorAll(".row")) {
    const [prefix] = row.querySelector("[name]").name.split("-__prefix__");
    const number = nextNumber(form, prefix);
    for (const each of row.querySelectorAll("[name]")) {
      each.name = each.name.replace("__prefix__", number);
      each.removeAttribute("id");
    }
  }
  before.before(copy);
  return copy;
}

// A formset counts its rows. The entries of a field are not one.
function nextNumber(form, prefix) {
  const total = form.elements[`${prefix}-TOTAL_FORMS`];
  return total ? total.value++ : form.querySelectorAll(`[name^="${prefix}-"][name$="-text"]`).length;
}

export function removeRow(row) {
  row.append(hiddenInput(control(row, "text").name.replace(/text$/, "remove"), "on"));
  row.hidden = true;
  tellOfInput(row);
}

// Gives a line whose language is typed, and all its rows, a language.
export function setLanguage(line, tag) {
  line.dataset.language = tag;
  for (const row of line.querySelectorAll(".row")) control(row, "language").value = tag;
}
