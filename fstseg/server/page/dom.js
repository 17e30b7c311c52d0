// Building the page. A user's text only ever becomes a text node.

export const $ = (selector) => document.querySelector(selector);
export const $$ = (selector) => [...document.querySelectorAll(selector)];

// Controls, and the marks that would reorder the text around them.
const ACTIVE = /[\0-\x08\x0a-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

export function visible(text) {
  return text.replace(ACTIVE, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** An element. A function among `attributes` is a listener; false and null are left out. */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== false && value != null) element.setAttribute(name, value);
  }
  return fill(element, ...children);
}

export function fill(element, ...children) {
  const kept = children.flat(Infinity).filter((each) => each !== false && each != null);
  element.replaceChildren(...kept.map((each) => (each instanceof Node ? each : visible(`${each}`))));
  return element;
}

const drawn = new WeakMap();

/** Redraws only if `data` is new, so that polling takes neither focus nor a selection away. */
export function refill(element, data, build) {
  const key = JSON.stringify(data);
  if (drawn.get(element) === key) return;
  drawn.set(element, key);
  fill(element, build(data));
}

export const button = (label, click, attributes = {}) =>
  h("button", { type: "button", click, ...attributes }, label);

export const reading = (words) =>
  h("bdi", { class: "reading" }, words.map((word, at) => [at > 0 && h("i", {}, "/"), word]));

export const analyses = (lines = []) =>
  lines.map((line) => h("small", { class: "analysis" }, h("bdi", {}, line)));

export const number = (value) => value.toLocaleString("en");

export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

/** The character on a key, or where that is not Latin, the one that a US keyboard has there. */
export function keyOf(event) {
  const place = /^(?:Digit|Key)(.)$/.exec(event.code);
  if (place && !/^[a-z]$/i.test(event.key)) return place[1].toLowerCase();
  return event.key.length === 1 ? event.key.toLowerCase() : event.key;
}
