// Cuts before and after: for an edited word, and for a new model.

import { counted, h, number, reading } from "./dom.js";

export function changesView(where, { tokens, types, commonest }, most = commonest.length) {
  if (!tokens) return h("p", {}, `No cut changes in ${where}.`);
  const shown = commonest.slice(0, most);
  const rows = shown.map(({ before, after, tokens, example }) => h("tr", {},
    h("td", { class: "number" }, number(tokens)),
    h("td", {}, reading(before)),
    h("td", {}, reading(after)),
    h("td", { class: "note" }, `${example.line}: `,
      h("bdi", {}, example.left.replace(/^\p{M}+/u, ""), h("b", {}, after.join("")), example.right))));
  const headings = ["Times", "Before", "After", "First line"].map((name, at) =>
    h("th", { scope: "col", class: at === 0 && "number" }, name));
  const rest = types > shown.length && ` The commonest ${shown.length} of ${number(types)} kinds:`;
  return [
    h("p", {}, `Cuts change at ${counted(tokens, "place")} in ${where}.`, rest),
    h("table", { class: "changes" }, h("thead", {}, h("tr", {}, headings)), h("tbody", {}, rows)),
  ];
}
