// Drawing the occurrences of a type. A row is a list of cells, each with the gap before it.

import { h, number } from "./dom.js";

const CONTEXT_CELLS = 30;

const isInside = (row, cell) => row.start <= cell.at && cell.at < row.end;

/** The occurrence's words as they now stand, or with the gap at `toggled` the other way. */
export function wordsOf(row, toggled) {
  const words = [];
  for (const cell of row.cells.filter((each) => isInside(row, each))) {
    if (cell.at === row.start || cell.cut !== (cell.at === toggled)) words.push("");
    words[words.length - 1] += cell.text;
  }
  return words;
}

/** The positions that can be toggled: whitespace parts words whatever the user says. */
export const gapsOf = ({ cells }) =>
  cells.filter((cell, at) => at > 0 && cell.text.trim() && cells[at - 1].text.trim()).map((cell) => cell.at);

const gapClass = (cell) => `gap${cell.cut ? " cut" : ""}${cell.decided ? " decided" : ""}`;

export function editorView(row, cursor, toggle) {
  const gaps = new Set(gapsOf(row));
  const cellView = (cell) => [
    gaps.has(cell.at) && h("i", {
      class: gapClass(cell) + (cell.at === cursor ? " cursor" : ""),
      "data-at": cell.at,
      title: cell.cut ? "Join" : "Cut",
      click: () => toggle(cell.at),
    }),
    h(isInside(row, cell) ? "mark" : "span", {}, cell.text),
  ];
  return h("p", {}, row.cells.map((cell) => h("span", { class: cell.text.trim() ? "cell" : "cell space" }, cellView(cell))));
}

export function rowView(row, isChosen, click) {
  const gaps = new Set(gapsOf(row));
  const cut = (cell) => cell.cut && gaps.has(cell.at) && h("i", { class: gapClass(cell) });
  const run = (cells) => cells.map((cell) => [cut(cell), cell.text]);
  const left = row.cells.filter((cell) => cell.at < row.start).slice(-CONTEXT_CELLS);
  const [first, ...inside] = row.cells.filter((cell) => isInside(row, cell));
  const right = row.cells.filter((cell) => cell.at >= row.end).slice(0, CONTEXT_CELLS);
  return h("tr", { "aria-current": isChosen && "true", click },
    h("td", { class: "number note" }, number(row.line)),
    h("td", { class: "tick" }, row.settled && h("span", { role: "img", "aria-label": "settled" }, "✓")),
    h("td", { class: "left" }, h("div", {}, h("bdi", {}, run(left), cut(first)))),
    h("td", { class: "match" }, h("mark", {}, first.text, run(inside))),
    h("td", { class: "right" }, h("bdi", {}, run(right))));
}
