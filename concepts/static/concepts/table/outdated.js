// Confirming outdated translations as still right.

import {announce} from "../notices.js";
import {ask} from "../requests.js";
import {cellOf, grid} from "./grid.js";
import {allSaved} from "./saving.js";

export async function confirmTranslations(cells) {
  const buttons = cells.flatMap((cell) => [...cell.querySelectorAll("[data-translation]")]);
  if (!buttons.length) return;
  await allSaved();
  announce(await ask(grid().dataset.confirm, buttons.map(({dataset}) => ["translation", dataset.translation]), "POST"));
}

document.getElementById("table").addEventListener("click", ({target}) => {
  if (target.matches("#grid [data-translation]")) confirmTranslations([cellOf(target)]);
});
