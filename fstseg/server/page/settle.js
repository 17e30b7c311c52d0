// Settle: the doubtful types in their order, and the keys that decide them.

import { editorView, gapsOf, rowView, wordsOf } from "./concordance.js";
import "./corpus.js";
import { $, analyses, button, counted, fill, h, keyOf, number, reading, refill } from "./dom.js";
import { act, attempt, call, complain, refresh, state, watch } from "./session.js";
import { classTerms, markTerms, readingTerm } from "./terms.js";

const view = $("[data-view=settle]");
const editor = $("#editor");

// Both are pages of a longer list: `rows` starts at `first`, and `index` is the chosen one.
let questions = null;
let found = null;
let sought = null; // a string from Find, which stands in for the chosen type
let cursor = null;
let pending = Promise.resolve();

const chosenOf = (page) => page?.rows[page.index - page.first];
const within = (page, index) => Math.max(0, Math.min(index, page.total - 1));

/** Keys come faster than answers, and each must act on what the one before it left. */
function inTurn(work) {
  pending = pending.then(() => attempt(work)).then(draw);
  return pending;
}

/** For a click, after which the keys should work again. */
const onClick = (work) => () => {
  editor.focus();
  inTurn(work);
};

async function openQuestion(index, occurrence) {
  sought = null;
  questions = await call("questions", { index });
  await openOccurrence(occurrence);
}

/** With no index, the first that is still open. */
async function openOccurrence(index) {
  const text = sought ?? chosenOf(questions)?.text;
  found = text ? await call("concordance", { text, index, anywhere: sought !== null }) : null;
  placeCursor();
}

function placeCursor() {
  const row = chosenOf(found);
  const gaps = row ? gapsOf(row) : [];
  cursor = gaps.find((at) => at > row.start) ?? gaps.at(-1);
}

async function reload() {
  const kept = cursor;
  questions = await call("questions", { index: questions.index });
  await openOccurrence(found?.index);
  cursor = kept;
}

async function goToOccurrence(index) {
  if (!found) return;
  const page = { ...found, index: within(found, index) };
  if (!chosenOf(page)) return openOccurrence(page.index);
  found = page;
  placeCursor();
}

function moveCursor(step) {
  const gaps = chosenOf(found) ? gapsOf(chosenOf(found)) : [];
  cursor = gaps[gaps.indexOf(cursor) + step] ?? cursor;
}

/** Then on to the next open occurrence, or with none left, to the next type. */
async function settle(words, all) {
  const row = chosenOf(found);
  if (!row || !words) return;
  await call("settle", { words, all, anywhere: sought !== null, line: row.line, start: row.start });
  await Promise.all([refresh(), reload()]);
  if (found.open) await goToOccurrence(found.nextOpen);
  else if (sought === null && questions.index + 1 < questions.total) await openQuestion(questions.index + 1);
}

const settleAsShown = (all) => chosenOf(found) && settle(wordsOf(chosenOf(found)), all);

/** A gap inside the occurrence settles all of it, as it then stands. */
async function toggle(at) {
  const row = chosenOf(found);
  const cell = row?.cells.find((each) => each.at === at);
  if (!cell) return;
  cursor = at;
  const { line, start, end } = row;
  if (start < at && at < end) await call("settle", { words: wordsOf(row, at), line, start });
  else await call("gap", { line, position: at, cut: !cell.cut });
  await Promise.all([refresh(), reload()]);
}

async function revise(name, id) {
  const { question, index } = await call(name, { id });
  await Promise.all([refresh(), sought === null && question !== undefined ? openQuestion(question, index) : reload()]);
}

const KEYS = {
  ArrowDown: () => goToOccurrence(found?.index + 1),
  ArrowUp: () => goToOccurrence(found?.index - 1),
  PageDown: () => goToOccurrence(found?.index + 10),
  PageUp: () => goToOccurrence(found?.index - 10),
  ArrowLeft: () => moveCursor(-1),
  ArrowRight: () => moveCursor(1),
  " ": () => toggle(cursor),
  Enter: () => settleAsShown(false),
  a: () => settleAsShown(true),
  n: () => openQuestion(within(questions, questions.index + (sought === null ? 1 : 0))),
  p: () => openQuestion(within(questions, questions.index - (sought === null ? 1 : 0))),
  Escape: () => openQuestion(questions.index),
  u: () => revise("undo"),
  r: () => revise("redo"),
};

function actionOf(event) {
  const key = keyOf(event);
  if (event.ctrlKey || event.metaKey) return key === "z" && KEYS[event.shiftKey ? "r" : "u"];
  if (/^[1-9]$/.test(key)) return () => settle(found?.readings[key - 1]?.words, event.shiftKey);
  const pressesControl = [" ", "Enter"].includes(key) && event.target.closest("a, button");
  return !pressesControl && KEYS[key];
}

addEventListener("keydown", (event) => {
  if (view.hidden || !state.survey || event.isComposing || event.altKey) return;
  if (event.target.closest("input, select")) {
    if (event.key === "Escape") editor.focus();
  } else if (keyOf(event) === "f" && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    $("#find").select();
  } else if (actionOf(event)) {
    event.preventDefault();
    editor.focus();
    // A key that is held down moves on, but decides only once.
    if (!event.repeat || /^(Arrow|Page)/.test(event.key)) inTurn(actionOf(event));
  }
});

function draw() {
  if (!questions) return;
  fill($("#questions-heading"), `${counted(questions.total, "type")} in doubt`);
  fill($("#questions tbody"), questions.rows.map(questionView));
  drawPages($("#question-pages"), questions, openQuestion);
  fill($("#type-heading"), found ? headingView() : "Nothing in this corpus is in doubt. Find shows any string.");
  fill($("#readings"), found?.readings.map(readingView));
  const row = chosenOf(found);
  fill(editor, row && editorView(row, cursor, (at) => inTurn(() => toggle(at))));
  fill($("#spoken"), row && spoken(row));
  fill($("#concordance tbody"), found?.rows.map((each, at) =>
    rowView(each, each === row, onClick(() => goToOccurrence(found.first + at)))));
  drawPages($("#occurrence-pages"), found, goToOccurrence);
  for (const each of view.querySelectorAll("tr[aria-current], .cursor")) each.scrollIntoView({ block: "nearest" });
}

function questionView({ text, tokens, doubt, settled }, at) {
  const index = questions.first + at;
  const isChosen = index === questions.index && sought === null;
  return h("tr", { "aria-current": isChosen && "true", click: onClick(() => openQuestion(index)) },
    h("th", { scope: "row" }, h("bdi", {}, text)),
    h("td", { class: "number" }, doubt),
    h("td", { class: "number" }, settled === tokens && "✓ ", `${number(settled)}/${number(tokens)}`));
}

const dotted = (facts) => facts.filter(Boolean).map((fact, at) => [at > 0 && " · ", fact]);

const headingView = () => h("span", { class: "subject" }, h("bdi", {}, found.text), h("small", {},
  dotted([found.class && classTerms(found.class), counted(found.total, "occurrence"), `${number(found.open)} open`]),
  sought !== null && " · Esc goes back to the types"));

function readingView({ words, chance, class: kind, marks, tokens, analyses: lines }, at) {
  const facts = [`${number(tokens)} now`, chance && `${chance} by counts`, kind && readingTerm(kind), marks?.length && markTerms(marks)];
  return h("li", {},
    button([h("kbd", {}, at + 1), reading(words)], onClick(() => settle(words, false)), { title: "Settle this one so" }),
    button("All", onClick(() => settle(words, true)), { "aria-label": `All as ${words.join("/")}` }),
    h("small", {}, dotted(facts)), analyses(lines));
}

function drawPages(place, page, go) {
  const [first, count, total] = page ? [page.first, page.rows.length, page.total] : [0, 0, 0];
  refill(place, [first, count, total], () => count < total && [
    button("‹", onClick(() => go(first - 1)), { "aria-label": "Earlier", disabled: first === 0 && "" }),
    `${number(first + 1)}–${number(first + count)} of ${number(total)}`,
    button("›", onClick(() => go(first + count)), { "aria-label": "Later", disabled: first + count === total && "" }),
  ]);
}

/** For a screen reader, which sees no bars. */
function spoken(row) {
  const at = row.cells.findIndex((cell) => cell.at === cursor);
  const gap = at > 0 && `${row.cells[at].cut ? "Cut" : "Joined"} before ${row.cells[at].text}.`;
  return [`Line ${row.line}: ${wordsOf(row).join(" / ")}, ${row.settled ? "settled" : "open"}. `, gap];
}

function entryView({ id, action, words, places, line }) {
  const scope = { type: `all ${number(places)}`, add: "added", remove: "removed", reject: "rejected" }[action] ?? `line ${line}`;
  return h("li", {}, reading(words), h("small", {}, scope),
    button("×", onClick(() => revise("undo", id)), { "aria-label": `Undo ${words.join("/")}`, class: "quiet" }));
}

$("#undo").addEventListener("click", onClick(KEYS.u));
$("#redo").addEventListener("click", onClick(KEYS.r));
$("#find-form").addEventListener("submit", (event) => {
  event.preventDefault();
  onClick(() => {
    sought = $("#find").value.trim() || null;
    return openOccurrence();
  })();
});
view.addEventListener("shown", () => {
  (state.survey ? editor : $("#choose-corpus")).focus();
  if (state.isSurveyOutdated) act("select");
  else if (state.survey) inTurn(reload);
});

watch((changed) => {
  refill($("#history"), state.history, (entries) => entries.map(entryView));
  $("#undo").disabled = !state.decisions;
  $("#redo").disabled = !state.canRedo;
  fill($("#saved"), `${counted(state.decisions, "decision")} saved in ${state.journal}`);
  if (!changed("survey") || !state.survey) return;
  pending = pending.then(() => openQuestion()).catch(complain).then(() => {
    draw();
    if (!view.hidden && !document.activeElement.closest("input, select, textarea")) editor.focus();
  });
});
