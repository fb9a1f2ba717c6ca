// A list of chosen concepts, with the admin's own select2 as its search box.

const $ = django.jQuery;
const schemeField = document.getElementById("id_scheme");

function suggestion(result) {
  const hint = $("<small>").text(result.hint ?? "");
  return $("<span>").append($("<bdi>").text(result.text), " ", hint);
}

function choose(picker, {id, text}) {
  const list = picker.querySelector("ol");
  if ([...list.querySelectorAll("input")].some((input) => input.value === id)) return;
  const item = picker.querySelector("template").content.firstElementChild.cloneNode(true);
  item.querySelector("input").value = id;
  item.querySelector("a").textContent = text;
  if ("single" in picker.dataset) list.replaceChildren();
  list.append(item);
  if (item.querySelector("input").name === "successors") picker.closest("form").deprecated.checked = true;
}

for (const picker of document.querySelectorAll(".picker")) {
  const {among, field, scheme, suggest} = picker.dataset;
  const changed = () => picker.dispatchEvent(new Event("input", {bubbles: true}));
  const search = $(picker.querySelector("select"));
  search.select2({
    theme: "admin-autocomplete",
    width: "100%",
    language: {noResults: () => schemeField?.value === "" ? picker.dataset.noScheme : picker.dataset.none},
    templateResult: suggestion,
    ajax: {url: suggest, delay: 150, data: ({term}) => ({term, among, field, scheme: schemeField?.value ?? scheme})},
  });
  search.on("select2:select", (event) => {
    choose(picker, event.params.data);
    changed();
    search.empty().trigger("change");
    picker.closest("[data-sent-on-choice]")?.submit();
  });
  search.on("select2:open", () => document.querySelector(".select2-container--open input").focus());
  picker.querySelector("ol").addEventListener("click", ({target}) => {
    const item = target.closest("li");
    if (target.dataset.do === "remove") item.remove();
    if (target.dataset.do === "up") item.previousElementSibling?.before(item);
    if (target.dataset.do === "down") item.nextElementSibling?.after(item);
    if (target.dataset.do) changed();
    target.focus();
  });
  schemeField?.addEventListener("change", () => picker.querySelector("ol").replaceChildren());
}

// The tree has saved a move of this form's concept, so the form takes it as what it was opened with.
addEventListener("moved", ({detail: {old, id, text}}) => {
  const picker = document.querySelector("#field-broader .picker");
  const field = picker.closest("form").shown;
  [...picker.querySelectorAll("input")].find((input) => input.value === old)?.closest("li").remove();
  if (id) choose(picker, {id, text});
  const shown = JSON.parse(field.value);
  shown.broader = [...shown.broader.filter((uri) => uri !== old && uri !== id), ...id ? [id] : []];
  field.value = JSON.stringify(shown);
});
