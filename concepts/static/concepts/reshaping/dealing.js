// In the table of a split, "all rows" ticks a group's rows for one concept, or clears them if all are.

document.addEventListener("click", ({target}) => {
  const button = target.closest(".dealing [data-ticks]");
  if (!button) return;
  const boxes = [...button.closest("tbody").querySelectorAll(`input[value="${button.dataset.ticks}"]`)];
  const checked = boxes.some((box) => !box.checked);
  for (const box of boxes) box.checked = checked;
  button.dispatchEvent(new Event("change", {bubbles: true}));
});
