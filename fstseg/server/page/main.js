// The header, and switching between the views.

import { $, $$, h, refill } from "./dom.js";
import { act, complain, refresh, state, watch } from "./session.js";
import "./explore.js";
import "./settle.js";
import "./take-away.js";
import "./words.js";

function showView() {
  const views = $$("[data-view]");
  const usual = state.corpus ? "settle" : "explore";
  const named = (name) => views.find((view) => view.dataset.view === name);
  const shown = named(location.hash.slice(1)) ?? named(usual);
  for (const view of views) view.hidden = view !== shown;
  for (const link of $$("nav a")) {
    link.ariaCurrent = link.hash === `#${shown.dataset.view}` ? "page" : null;
  }
  shown.dispatchEvent(new Event("shown"));
}

watch((changed) => {
  for (const select of $$("#selection select")) {
    refill(select, state.choices[select.name], (choices) =>
      choices.map(([value, label]) => h("option", { value }, label)));
    const isIdle = !$("#selection").ariaBusy;
    if (isIdle && select.value !== state.selection[select.name]) select.value = state.selection[select.name];
  }
  $("#model-choice").hidden = state.choices.model.length < 2;
  if (changed("survey")) for (const part of $$("[data-needs-survey]")) part.hidden = !state.survey;
});

// Arrow keys run through a list's choices faster than they load, so they are sent in turn.
let selecting = Promise.resolve();
$("#selection").addEventListener("change", ({ target, currentTarget }) => {
  const { name, value } = target;
  currentTarget.ariaBusy = "true";
  const mine = selecting = selecting.then(async () => {
    if (target.value === value) await act("select", { [name]: value });
    if (mine !== selecting) return;
    currentTarget.ariaBusy = null;
    await refresh().catch(complain);
  });
});

$("#problem button").addEventListener("click", () => complain(null));
addEventListener("hashchange", showView);
refresh().then(showView, complain);
