// Take away: a model from the decisions. The downloads are plain links.

import { changesView } from "./changes.js";
import { $, button, fill, h } from "./dom.js";
import { act, call, isRunning, showJob, state, watch } from "./session.js";

function plan({ training }) {
  if (!training) return "Open a corpus under Settle first.";
  return training.updates
    ? "The model goes on learning from the lines that you settled. Its own file is left as it is."
    : "A new model learns from your decisions, and elsewhere from the dictionary and its cuts.";
}

async function showOutcome() {
  const model = state.trained;
  const outcome = await call("outcome");
  fill($("#outcome"),
    h("h3", {}, "Wrote ", h("bdi", {}, outcome.file)),
    h("p", { class: "toolbar" },
      button("Use this model", () => act("select", { model }), { id: "use-model" }),
      h("a", { href: "download/model.fstseg", download: "" }, "Download it")),
    h("code", {}, outcome.command),
    h("div", { class: "scroll", tabindex: 0 }, changesView("the corpus", outcome)));
  $("#outcome").hidden = false;
}

$("#train").addEventListener("click", () => isRunning("training") || act("train"));

watch(async (changed) => {
  const running = isRunning("training");
  fill($("#training-plan"), plan(state));
  fill($("#train"), state.training?.updates ? "Update the model" : "Train a model");
  $("#train").ariaDisabled = running;
  if (!running && changed("training", "jobs")) fill($("#command"), state.training?.command);
  $("#next-command").hidden = Boolean(state.trained) && !running;
  showJob("training");
  if (state.trained && changed("trained")) await showOutcome();
  const use = $("#use-model");
  if (use) fill(use, state.selection.model === state.trained ? "✓ In use" : "Use this model");
});
