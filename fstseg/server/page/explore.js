// Explore: a text, segmented as it is typed, and the user's words.

import { changesView } from "./changes.js";
import { $, button, counted, fill, h, keyOf, number, refill } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { showFragment } from "./fragment.js";
import { attempt, call, complain, loaded, refresh, state, watch } from "./session.js";
import { term } from "./terms.js";

const CHANGES_SHOWN = 8;

const box = $("#text");
let explained = { lines: [], lost: [] };
let fragments = [];
let chosen = null;
let choice = null; // the user's own, which lasts while that fragment does
let isComposing = false;
let isAsking = false;
let isStale = false;

/** An example keeps its own dictionary for as long as its text is unchanged. */
let example = null;
const ofExample = () => (example?.text === box.value ? { dictionary: example.dictionary ?? "script", example: "yes" } : {});

/** One request at a time: what is typed meanwhile goes into the next. */
async function update() {
  isStale = true;
  $("#first-screen").hidden = box.value !== "";
  if (isAsking) return;
  isAsking = true;
  const slow = setTimeout(() => fill($("#summary"), "Working… A dictionary compiles on first use."), 700);
  while (isStale && !isComposing) {
    isStale = false;
    const answer = await explain(box.value).catch((error) => ({ lines: [], lost: [], error }));
    if (isComposing) isStale = true;
    else show(answer);
  }
  clearTimeout(slow);
  isAsking = false;
}

async function explain(text) {
  await loaded;
  const length = [...text].length;
  if (length > state.limits.text) {
    throw new Error(`This text has ${number(length)} characters, and the limit is `
      + `${number(state.limits.text)}. Open it as a corpus, under Settle.`);
  }
  return call("explain", { text, ...ofExample() });
}

function show(answer) {
  if (answer.error || explained.error) complain(answer.error);
  explained = answer;
  fragments = [];
  const hadFocus = $("#segmented").contains(document.activeElement);
  fill($("#segmented"), answer.lines.map(lineView));
  const doubtful = fragments.filter((each) => each.doubt);
  const certainty = (each) => Math.round(1000 * each.readings[0].probability);
  const isChoice = (each) => ["line", "start", "text"].every((name) => each[name] === choice?.[name]);
  const likeliestWrong = (doubtful.length ? doubtful : fragments)
    .toSorted((one, other) => certainty(one) - certainty(other))[0];
  mark(fragments.find(isChoice) ?? likeliestWrong);
  if (hadFocus) chosen?.element.focus();
  const used = new Set(fragments.map((each) => each.dictionary ?? answer.dictionary));
  const names = [...used].filter((name) => name && name !== "none");
  fill($("#summary"), fragments.length > 0 && [
    term(counted(fragments.length, "critical fragment"), "critical fragment"),
    `, ${number(doubtful.length)} in doubt.`,
    names.length > 0 && ` The ${names.length > 1 ? "dictionaries are" : "dictionary is"} ${names.join(", ")}.`,
  ]);
  $("#text-legend").hidden = !fragments.length;
  fill($("#lesson"), ofExample().example && example.lesson);
  fill($("#advice"), fragments.length > 0 && adviceView(answer));
  fill($("#lost"), answer.lost.slice(0, 3).map(({ text, reason }) =>
    h("li", {}, "Your word ", h("bdi", {}, text), ` lost: ${reason.replace(/; force .*/, "")}.`)));
}

function adviceView({ dictionary, advice }) {
  const caveat = advice?.preparation ? `; ${advice.preparation}. ` : ". ";
  if (dictionary === "none") {
    return ["There is no dictionary, so the text is cut into ", term("clusters", "cluster"), " and your own words. ",
      h("a", { href: "#words" }, "Words"), " opens a dictionary, or finds words for one.",
      advice && ` The built-in for this script is ${advice.name}${caveat}`];
  }
  const choose = () => {
    $("#model").value = advice.name;
    $("#model").dispatchEvent(new Event("change", { bubbles: true }));
  };
  return advice && [`These readings go by counts alone. The model ${advice.name} weighs context${caveat}`,
    advice.installed && button(`Use ${advice.name}`, choose)];
}

function exampleView(each) {
  const open = () => {
    example = each;
    box.value = each.text;
    box.focus();
    update();
  };
  return h("li", {}, button([h("small", {}, each.title), h("bdi", { class: "reading" }, each.text),
    h("small", {}, each.lesson)], open));
}

function lineView(found, line) {
  return h("p", {}, found.map((each, at) => {
    const fragment = { ...each, line };
    const element = h("button", {
      type: "button",
      tabindex: -1,
      class: each.doubt && "doubtful",
      "data-doubt": each.doubt,
      title: each.doubt && `In doubt: ${each.doubt}`,
      click: () => choose(fragment),
    }, each.words.map((word, index) => [index > 0 && h("i", { class: "gap cut" }), word]));
    fragments.push(Object.defineProperty(fragment, "element", { value: element }));
    const next = found[at + 1];
    const gap = `gap point${each.endsWord ? " cut" : ""}${next?.start > each.end ? " space" : ""}`;
    return h("span", {}, element, next && h("i", { class: gap }));
  }));
}

function mark(fragment) {
  if (chosen) Object.assign(chosen.element, { tabIndex: -1, ariaCurrent: null });
  chosen = fragment;
  if (chosen) Object.assign(chosen.element, { tabIndex: 0, ariaCurrent: "true" });
  showFragment(chosen, explained, ofExample(), JSON.stringify([state.selection, state.words]));
}

function choose(fragment) {
  if (!fragment) return;
  choice = fragment;
  mark(fragment);
  fragment.element.focus();
}

function editWords(name, fields) {
  return attempt(async () => {
    const text = explained.error ? "" : box.value;
    const answer = await call(name, { ...fields, text, ...ofExample() });
    const effects = answer.effects ?? answer;
    fill($("#effects"),
      text.trim() !== "" && changesView("the text", effects.text, CHANGES_SHOWN),
      effects.corpus && changesView("the corpus", effects.corpus, CHANGES_SHOWN));
    await refresh();
  });
}

function wordView({ id, action, words: [word] }) {
  const undo = () => {
    $("#word").focus();
    editWords("undo", { id });
  };
  return h("li", {}, h("small", {}, action === "add" ? "added" : "removed"), h("bdi", {}, word),
    button("×", undo, { "aria-label": `Undo: ${action} ${word}`, class: "quiet" }));
}

// Only an example writes to the box, and nothing is redrawn while an input method composes.
box.addEventListener("compositionstart", () => { isComposing = true; });
box.addEventListener("compositionend", () => { isComposing = false; update(); });
box.addEventListener("input", update);

$("#segmented").addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const at = fragments.indexOf(chosen);
  const around = [...fragments.slice(at + 1), ...fragments.slice(0, at)];
  const targets = {
    ArrowLeft: fragments[at - 1],
    ArrowRight: fragments[at + 1],
    Home: fragments[0],
    End: fragments.at(-1),
    n: around.find((each) => each.doubt),
    p: around.findLast((each) => each.doubt),
  };
  if (!(keyOf(event) in targets)) return;
  event.preventDefault();
  choose(targets[keyOf(event)]);
});

$("#word-form").addEventListener("submit", (event) => {
  event.preventDefault();
  editWords("word", { word: $("#word").value, remove: event.submitter?.name === "remove" });
  $("#word").select();
});

fill($("#examples"), EXAMPLES.map(exampleView));
$("[data-view=explore]").addEventListener("shown", () => box.focus());

watch((changed) => {
  refill($("#your-words"), state.words, (words) => words.map(wordView));
  if (changed("selection")) fill($("#effects"));
  if (changed("selection", "words")) update();
});
