// The chosen fragment: its class, its readings and its pictures.

import { $, $$, fill, h, reading, refill } from "./dom.js";
import { request } from "./session.js";

const FORMATS = { svg: "SVG", png: "PNG", pdf: "PDF", tex: "TikZ" };
const PICTURE_DELAY_MILLISECONDS = 120;

let pictured;
let timer;

/** `version` changes whenever the same fragment may have other pictures. */
export function showFragment(fragment, { basis, dictionary }, version) {
  $("#fragment").hidden = !fragment;
  if (!fragment) return;
  refill($("#fragment-facts"), [fragment, basis], () => facts(fragment, basis));
  const query = new URLSearchParams({ text: fragment.text, dictionary: dictionary ?? "" });
  const key = `${query} ${version}`;
  if (key === pictured) return;
  pictured = key;
  clearTimeout(timer);
  for (const figure of $$("[data-picture]")) {
    const kind = figure.dataset.picture;
    figure.ariaBusy = "true";
    fill(figure.querySelector("span"), Object.entries(FORMATS).map(([format, label]) =>
      h("a", { href: `picture/${kind}.${format}?${query}`, download: "" }, label)));
  }
  timer = setTimeout(() => {
    for (const figure of $$("[data-picture]")) draw(figure, fragment.text, query, key);
  }, PICTURE_DELAY_MILLISECONDS);
}

function facts(fragment, basis) {
  const headings = ["Reading", "Chance", "Kind", "Chosen by"];
  return [
    h("h2", { class: "subject" }, h("bdi", {}, fragment.text),
      h("small", {}, fragment.class === "none" ? "no ambiguity" : fragment.class)),
    h("table", {},
      h("thead", {}, h("tr", {}, headings.map((name) => h("th", { scope: "col" }, name)))),
      h("tbody", {}, fragment.readings.map((each) => h("tr", {},
        h("td", {}, reading(each.words)),
        h("td", { class: "chance" }, each.probability !== null
          && [h("meter", { value: each.probability, "aria-hidden": "true" }), each.chance]),
        h("td", {}, each.class),
        h("td", {}, each.marks.join(" ")))))),
    h("p", { class: "note" }, basis,
      " FT takes the longest word from the left, BT from the right, and ST the fewest words."),
  ];
}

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
    fill(figure.querySelector("span"));
    fill(place, h("p", { class: "note" }, `Not drawn: ${drawn.message.split(";")[0]}.`));
  } else {
    const name = figure.querySelector("figcaption").firstChild.data;
    fill(place, h("img", { src: URL.createObjectURL(drawn), alt: `${name}of ${text}` }));
  }
}
