// A menu, <details class="menu">, closes on Escape, on a choice, and when a click or the focus goes elsewhere.

const openMenus = () => document.querySelectorAll("details.menu[open]");

function closeAllBut(element) {
  for (const menu of openMenus()) {
    if (!menu.contains(element)) menu.open = false;
  }
}

document.addEventListener("focusin", (event) => closeAllBut(event.target));

document.addEventListener("click", (event) => {
  const isChoice = event.target.closest("details.menu > ul :is(a, button)");
  closeAllBut(isChoice ? null : event.target);
});

// While capturing, so that the key does not also close what the menu lies over.
document.addEventListener("keydown", (event) => {
  const [menu] = openMenus();
  if (event.key !== "Escape" || !menu) return;
  event.stopPropagation();
  menu.open = false;
  menu.querySelector("summary").focus();
}, {capture: true});
