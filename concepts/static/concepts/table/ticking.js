// The rows' checkboxes: all at once, and with Shift all from the last one clicked.

const boxes = () => [...document.querySelectorAll("#grid [name=concept]")];
let lastClicked = null;

function showWhetherAll() {
  const all = document.getElementById("select-all");
  const count = boxes().filter((box) => box.checked).length;
  if (all) Object.assign(all, {checked: count === boxes().length, indeterminate: count > 0 && count < boxes().length});
}

// On `click`, so that the boxes are all as they should be when `change` tells others of it.
document.getElementById("table").addEventListener("click", ({target, shiftKey, detail}) => {
  if (target.id === "select-all") {
    for (const box of boxes()) box.checked = target.checked;
  } else if (target.matches("#grid [name=concept]")) {
    const ends = [lastClicked, target].map((box) => boxes().indexOf(box));
    const between = boxes().slice(Math.min(...ends), Math.max(...ends) + 1);
    if (shiftKey && detail && lastClicked?.isConnected) for (const box of between) box.checked = target.checked;
    lastClicked = target;
  }
});

document.addEventListener("change", showWhetherAll);
document.addEventListener("table-drawn", showWhetherAll);
