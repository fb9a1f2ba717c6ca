// What is unfolded and where the cursor is, noted before a panel is made anew and restored after it.

// Shows an element, whatever it is folded or hidden in.
export function reveal(element) {
  for (let each = element; each; each = each.parentElement) {
    if (each.matches("details") && !each.firstElementChild.contains(element)) each.open = true;
    if (each.matches("[id][hidden]:not(#finder)")) show(each);
  }
}

// Shows a field that was hidden for being empty, and stops offering it.
function show(field) {
  field.hidden = false;
  field.toggleAttribute("data-shown", true);
  const offers = field.closest("form").querySelector(".empty-fields");
  offers?.querySelector(`[data-names="${field.id}"]`)?.remove();
  offers?.querySelector(`[data-shows="${field.id}"]`)?.parentElement.remove();
  if (offers && !offers.querySelector("li")) offers.hidden = true;
}

// A row's number changes with a save, so an element is known by its field, its language and its kind.
function placeOf(element) {
  const kind = (each) => [each.localName, ...[...each.classList].filter((name) => !/^(errors|htmx-)/.test(name))].join(".");
  if (element.id) return {selector: `#${CSS.escape(element.id)}`, index: 0};
  const line = element.closest("[data-language]");
  const selector = [
    `#${CSS.escape(element.closest("[id]").id)}`,
    line ? `[data-language="${CSS.escape(line.dataset.language)}"]` : "",
    element.parentElement.id || element.parentElement === line ? ">" : `${kind(element.parentElement)} >`,
    kind(element),
  ].join(" ");
  return {selector, index: alike(selector).indexOf(element)};
}

const alike = (selector) => [...document.querySelectorAll(selector)].filter((each) => !each.closest(".row[hidden]"));
const elementAt = ({selector, index}) => alike(selector)[index];

// Returns the function that restores the view.
export function noteView(panel) {
  const unfolded = [...panel.querySelectorAll("details[open]:not(.menu)")].map(placeOf);
  const shown = [...panel.querySelectorAll("[data-shown]")].map(placeOf);
  const active = document.activeElement;
  const focused = panel.contains(active) && placeOf(active);
  const {selectionStart, selectionEnd} = active;
  const [panelTop, pageTop] = [panel.scrollTop, scrollY];
  return () => {
    for (const fold of unfolded.map(elementAt).filter(Boolean)) fold.open = true;
    for (const field of shown.map(elementAt).filter(Boolean)) reveal(field);
    if (focused) {
      const element = elementAt(focused) ?? panel;
      reveal(element);
      element.focus({preventScroll: true});
      if (selectionStart != null) element.setSelectionRange?.(selectionStart, selectionEnd);
    }
    panel.scrollTop = panelTop;
    scrollTo(scrollX, pageTop);
  };
}

// Puts the cursor at the first fault of a form that was refused.
export function showFault(form) {
  const inputs = ":is(input:not([type=hidden]), textarea, select)";
  const fault = form.querySelector("[aria-invalid=true]")
    ?? form.querySelector(`.errors ${inputs}`)
    ?? form.querySelector(".refusal");
  form.querySelectorAll(".errorlist").forEach(reveal);
  fault?.focus({preventScroll: true});
  fault?.scrollIntoView({block: "center"});
}
