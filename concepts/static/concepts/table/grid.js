// The grid's rows and cells: finding them, and bringing them up to date.
//
// A cell's place is {row, column}: its concept's id and its column's key. Unlike an element or a
// URI, that outlasts a redraw and a new label.

// The checkbox and the concept's name come before the cells that can be edited.
export const FIRST_VALUE = 2;

export const grid = () => document.getElementById("grid");
export const rows = () => [...(grid()?.tBodies[0].rows ?? [])];
export const headings = () => [...grid().tHead.rows[0].cells];
export const headingOf = (cell) => headings()[cell.cellIndex];
export const rowNumber = (cell) => cell.parentElement.sectionRowIndex;
export const isValueCell = (cell) => cell.cellIndex >= FIRST_VALUE;
export const cellOf = (element) => element.closest?.("#grid > tbody > tr > *");

export const placeOf = (cell) => ({row: cell.parentElement.dataset.id, column: headingOf(cell).dataset.column});
export const isSamePlace = (one, other) => one.row === other.row && one.column === other.column;

export function cellIn({row, column}) {
  const cells = rows().find((each) => each.dataset.id === row)?.cells;
  return cells?.[headings().findIndex((heading) => heading.dataset.column === column)];
}

// The nearest cell, for numbers beyond the edge.
export function cellAt(row, column) {
  const within = (list, number) => list[Math.max(0, Math.min(number, list.length - 1))];
  return within(within(rows(), row).cells, column);
}

// The cells of the rectangle with these corners that can be edited, row by row.
export function cellsBetween(one, other) {
  const span = (a, b) => [Math.min(a, b), Math.max(a, b) + 1];
  return rows()
    .slice(...span(rowNumber(one), rowNumber(other)))
    .map((row) => [...row.cells].slice(...span(one.cellIndex, other.cellIndex)).filter(isValueCell));
}

// Takes over the server's rows. The elements stay, since one may hold the focus or some typing.
export function updateRows(html) {
  const template = Object.assign(document.createElement("template"), {innerHTML: html});
  const shown = new Map(rows().map((row) => [row.dataset.id, row]));
  for (const fresh of template.content.children) {
    const row = shown.get(fresh.dataset.id);
    if (row) updateRow(row, fresh);
  }
}

function updateRow(row, fresh) {
  const [box, freshBox] = [row, fresh].map((each) => each.querySelector("[name=concept]"));
  const [link, freshLink] = [row, fresh].map((each) => each.querySelector(".name > a"));
  row.dataset.uri = fresh.dataset.uri;
  Object.assign(box, {value: freshBox.value, ariaLabel: freshBox.ariaLabel});
  link.href = freshLink.getAttribute("href");
  link.replaceChildren(...freshLink.childNodes);
  for (const cell of row.cells) {
    const freshCell = fresh.cells[cell.cellIndex];
    Object.assign(cell.dataset, freshCell.dataset);
    const [content, freshContent] = [cell, freshCell].map((each) => each.querySelector(".content"));
    if (content && !content.isEqualNode(freshContent)) content.replaceWith(freshContent);
  }
}
