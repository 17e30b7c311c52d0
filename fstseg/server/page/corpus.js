// Opening a corpus, and waiting for its survey.

import { $, counted, fill, h } from "./dom.js";
import { act, isRunning, showJob, state, watch } from "./session.js";
import { offerUpload } from "./uploads.js";

offerUpload("upload", { button: $("#choose-corpus"), input: $("#corpus-file"), fields: [$("#encoding")] });
$("#unsurveyed button").addEventListener("click", () => act("select"));

watch(() => {
  const { corpus, survey } = state;
  fill($("#corpus-name"), corpus && [h("bdi", {}, corpus.name), h("small", {}, counted(corpus.lines, "line"))]);
  $("#no-corpus").hidden = Boolean(corpus);
  $("#unsurveyed").hidden = !corpus || Boolean(survey) || isRunning("survey");
  showJob("survey");
});
