// The terms of the theory. Each explains itself on hover and on focus.

import { $, fill, h } from "./dom.js";

const MEANINGS = {
  "critical point": "A position at which every possible tokenization has a boundary. Choices on one side never affect the other.",
  "critical fragment": "The stretch between two neighbouring critical points. All ambiguity lies inside such fragments.",
  "critical reading": "A reading in which no neighbouring words join into a longer listed word.",
  "hidden reading": "A reading that only cuts the words of another one further, so that taking long words never finds it.",
  "critical ambiguity": "The fragment has more than one critical reading: listed words compete for its characters.",
  "hidden ambiguity": "Some word of the fragment can itself be cut into words.",
  both: "The fragment has critical ambiguity, where words compete, and hidden ambiguity, where a word can be cut further.",
  overlapping: "Two listed words share characters, as AB and BC do in ABC, so only one of them can be right.",
  combinational: "A listed word is also a string of listed words, as AB beside A and B. Only context can tell which is meant.",
  chain: "How many overlaps follow one another in the fragment. ABCD with AB, BC and CD has two.",
  completion: "Every single symbol counts as a word, so that any text has a tokenization. Here only that causes the ambiguity.",
  unlisted: "A reading with a word that the dictionary lacks, which the segmenter has guessed.",
  TD: "All tokenizations: every way to write the fragment as words of the dictionary.",
  CT: "The critical tokenizations: those in which no neighbouring words join into a longer listed word.",
  FT: "Forward maximum matching: take the longest word each time, from the left.",
  BT: "Backward maximum matching: take the longest word each time, from the right.",
  ST: "The shortest tokenizations: those with the fewest words.",
  reading: "One way to cut the fragment into words. Guo calls it a tokenization.",
  chance: "How likely this reading is to be the right one. The note under the table says what it goes by.",
  doubt: "The chance that the likeliest reading is wrong.",
  type: "A distinct string. All of its occurrences in the corpus are counted together.",
  lattice: "Every word that could be here, as an arc between two positions. A path from end to end is a reading.",
  "Hasse diagram": "All readings in order. An arrow leads up to a reading that cuts further, so the critical ones have none coming in.",
  unit: "What counts as one symbol, never cut: a cluster, such as a letter with its marks; a code point; or a token, which also keeps numbers and Latin words whole.",
  cluster: "The least piece that is never cut: a letter with its marks, or a syllable where the spelling shows one.",
};
const IN_A_CLASS = /\b(both|critical|hidden|overlapping|combinational|chain|completion)\b/;
const MARGIN_PIXELS = 8;
const LEAVING_MILLISECONDS = 150;

export const term = (label, name = label) => h("span", { "data-term": name, tabindex: 0 }, label);

/** A fragment's class, such as `both: overlapping, chain 2`. */
export const classTerms = (text) => text.split(IN_A_CLASS).map((piece, at) =>
  (at % 2 ? term(piece, piece in MEANINGS ? piece : `${piece} ambiguity`) : piece));

export const readingTerm = (kind) => term(kind, kind in MEANINGS ? kind : `${kind} reading`);

export const markTerms = (marks) => marks.map((mark, at) => [at > 0 && " ", term(mark)]);

const tip = $("#tip");
let explained = null;
let leaving;

function show(element) {
  clearTimeout(leaving);
  explained?.removeAttribute("aria-describedby");
  explained = element;
  tip.hidden = !element;
  if (!element) return;
  element.setAttribute("aria-describedby", tip.id);
  fill(tip, MEANINGS[element.dataset.term]);
  const { left, top, bottom } = element.getBoundingClientRect();
  const fitsBelow = bottom + tip.offsetHeight + MARGIN_PIXELS < innerHeight;
  tip.style.left = `${Math.max(0, Math.min(left, innerWidth - tip.offsetWidth - MARGIN_PIXELS))}px`;
  tip.style.top = `${fitsBelow ? bottom + 4 : top - tip.offsetHeight - 4}px`;
}

const termAt = (element) => element?.closest?.("[data-term]") ?? null;

// The pointer may move onto the tip, to read or copy it.
addEventListener("pointerover", ({ target }) => {
  clearTimeout(leaving);
  if (termAt(target)) show(termAt(target));
  else if (explained && target !== tip && explained !== document.activeElement) {
    leaving = setTimeout(() => show(null), LEAVING_MILLISECONDS);
  }
});
addEventListener("focusin", ({ target }) => show(termAt(target)));
addEventListener("focusout", () => show(null));
addEventListener("scroll", () => show(explained === document.activeElement ? explained : null), true);
addEventListener("keydown", ({ key }) => key === "Escape" && show(null));
