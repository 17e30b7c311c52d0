// Words: a dictionary of the user's own, and the new words that a text suggests.

import { $, $$, button, counted, fill, h, number, refill } from "./dom.js";
import { act, isRunning, showJob, state, watch } from "./session.js";
import { offerUpload } from "./uploads.js";

const REPORT_LINE = /^(.*?)\s{2,}(.*)$/;

/** What `fstseg info` prints: a label, then its lines. */
function reportView(title, report, note) {
  const rows = report.trimEnd().split("\n").map((line) => {
    const [, label, value] = REPORT_LINE.exec(line) ?? [line, "", line];
    return h("tr", {}, h("th", { scope: "row" }, label), h("td", {}, h("bdi", {}, value)));
  });
  return h("div", { class: "card report" }, h("h3", {}, title), h("table", {}, h("tbody", {}, rows)),
    note && h("p", { class: "note" }, note));
}

function proposalView({ word, occurrences, context }, at) {
  const judge = (name, column) => async () => {
    await act(name, { word });
    // The next word has moved up into this row, so the same key can be pressed again.
    const row = $$("#proposals tbody tr")[at] ?? $("#proposals tbody tr:last-child");
    (row?.querySelectorAll("button")[column] ?? $("#discover")).focus();
  };
  const start = context.indexOf(word);
  const before = context.slice(0, start).replace(/^\p{M}+/u, "");
  return h("tr", {},
    h("th", { scope: "row", class: "reading" }, h("bdi", {}, word)),
    h("td", { class: "number" }, number(occurrences)),
    h("td", { class: "context" }, h("bdi", {}, before, h("mark", {}, word), context.slice(start + word.length))),
    h("td", { class: "number" },
      button("Accept", judge("word", 0), { "aria-label": `Accept ${word}` }), " ",
      button("Reject", judge("reject", 1), { "aria-label": `Reject ${word}` })));
}

function progressView([proposals, last, yours]) {
  const undo = last && ["add", "reject"].includes(last.action) && [
    ` ${last.action === "add" ? "Accepted" : "Rejected"} `, h("bdi", {}, last.words[0]), ". ",
    button("Undo", () => act("undo", { id: last.id }), { id: "undo-word" }),
  ];
  return proposals !== null && [proposals ? `${number(proposals)} to judge.` : "No more new words.",
    ` You have ${counted(yours, "word")} of your own.`, undo];
}

offerUpload("open", {
  button: $("#choose-file"),
  input: $("#own-file"),
  fields: $$("#how-to-read [name]"),
  again: true,
  done: (file, error) => {
    fill($("#refused"), error?.report ? reportView([h("bdi", {}, file.name), " was not opened"], error.report) : null);
    if (error) $("#how-to-read").open = true;
  },
});

$("#typed-form").addEventListener("submit", (event) => {
  event.preventDefault();
  fill($("#refused"));
  act("type", { words: $("#typed").value });
});

$("#discover").addEventListener("click", () => isRunning("search") || act("discover", { text: state.corpus ? "" : $("#text").value }));

watch((changed) => {
  refill($("#format"), state.formats, (names) =>
    [h("option", { value: "" }, "detected"), names.map((name) => h("option", {}, name))]);
  refill($("#reports"), state.opened, (files) => files.map(({ name, report, keptAs }) =>
    reportView(["How ", h("bdi", {}, name), " was read"], report, `It is kept as ${keptAs}.`)));
  const typed = state.opened.find((each) => each.typed)?.typed;
  if (typed && changed("opened") && !$("#typed").value) $("#typed").value = typed;

  fill($("#discover"), state.corpus ? "Look for words in the corpus" : "Look for words in the text under Explore");
  $("#discover").ariaDisabled = isRunning("search");
  showJob("search");
  $("#proposals").hidden = !state.proposals?.open;
  refill($("#proposals tbody"), state.proposals?.first ?? [], (words) => words.map(proposalView));
  const yours = state.words.filter((each) => each.action === "add").length;
  refill($("#judged"), [state.proposals?.open ?? null, state.history[0], yours], progressView);
});
