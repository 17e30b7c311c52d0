// The chosen fragment: its class, its readings and its pictures.

import { $, $$, analyses, fill, h, reading, refill } from "./dom.js";
import { call, request } from "./session.js";
import { classTerms, markTerms, readingTerm, term } from "./terms.js";

const FORMATS = { svg: "SVG", png: "PNG", pdf: "PDF", tex: "TikZ" };
const PICTURE_DELAY_MILLISECONDS = 120;

let asked;
let pictured;
let timer;

/** `version` changes whenever the same fragment may have other pictures. */
export function showFragment(fragment, explained, ofExample, version) {
  $("#fragment").hidden = !fragment;
  if (!fragment) return;
  // In a text of several scripts, a fragment has those of its own run.
  const { basis, dictionary } = { ...explained, ...fragment };
  refill($("#fragment-facts"), [fragment, basis], () => facts(fragment, basis));
  asked = { ...ofExample, text: fragment.text, dictionary: dictionary ?? "" };
  const query = new URLSearchParams(asked);
  const key = `${query} ${version}`;
  if (key === pictured) return;
  pictured = key;
  clearTimeout(timer);
  for (const figure of $$("[data-picture]")) {
    const kind = figure.dataset.picture;
    figure.ariaBusy = "true";
    fill(figure.querySelector(".formats"), Object.entries(FORMATS).map(([format, label]) =>
      h("a", { href: `picture/${kind}.${format}?${query}`, download: "" }, label)));
  }
  timer = setTimeout(() => {
    for (const figure of $$("[data-picture]")) draw(figure, fragment.text, query, key);
    listSets();
  }, PICTURE_DELAY_MILLISECONDS);
}

function facts(fragment, basis) {
  const headings = [term("Reading", "reading"), term("Chance", "chance"), "Kind", "Chosen by"];
  return [
    h("h2", { class: "subject" }, h("bdi", {}, fragment.text),
      h("small", {}, fragment.class === "none" ? "no ambiguity" : classTerms(fragment.class))),
    h("table", {},
      h("thead", {}, h("tr", {}, headings.map((name) => h("th", { scope: "col" }, name)))),
      h("tbody", {}, fragment.readings.map((each) => h("tr", {},
        h("td", {}, reading(each.words), analyses(each.analyses)),
        h("td", { class: "chance" }, each.probability !== null
          && [h("meter", { value: each.probability, "aria-hidden": "true" }), each.chance]),
        h("td", {}, readingTerm(each.class)),
        h("td", {}, markTerms(each.marks)))))),
    h("p", { class: "note" }, basis),
  ];
}

async function listSets() {
  if (!$("#sets").open) return;
  const key = pictured;
  const { sets, error } = await call("sets", asked).catch((failure) => ({ error: failure }));
  if (key !== pictured) return;
  fill($("#sets tbody"), error ? h("tr", {}, h("td", { class: "note" }, error.message)) : sets.map(setView));
}

function setView({ name, count, first, more }) {
  return h("tr", {},
    h("th", { scope: "row" }, term(name === "TD" ? ["T", h("sub", {}, "D")] : name, name)),
    h("td", { class: "number note" }, count),
    h("td", {}, h("div", {}, first.map(reading), more && "…")));
}

$("#sets").addEventListener("toggle", listSets);

async function draw(figure, text, query, key) {
  const kind = figure.dataset.picture;
  const drawn = await request(`picture/${kind}.svg?${query}`)
    .then((response) => response.blob())
    .catch((error) => error);
  if (key !== pictured) return;
  const place = figure.querySelector("div");
  URL.revokeObjectURL(place.querySelector("img")?.src);
  figure.ariaBusy = null;
  if (drawn instanceof Error) {
    fill(figure.querySelector(".formats"));
    fill(place, h("p", { class: "note" }, `Not drawn: ${drawn.message.split(";")[0]}.`));
  } else {
    const name = figure.querySelector("[data-term]").textContent;
    fill(place, h("img", { src: URL.createObjectURL(drawn), alt: `${name} of ${text}` }));
  }
}
