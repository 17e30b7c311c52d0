// Opening a corpus, and waiting for its survey.

import { $, counted, fill, h, number } from "./dom.js";
import { act, attempt, isRunning, loaded, refresh, request, showJob, state, watch } from "./session.js";

let refused = null; // kept, to be tried again in another encoding

function upload(file) {
  attempt(async () => {
    await loaded;
    if (file.size > state.limits.upload) {
      throw new Error(`${file.name} has ${number(file.size)} bytes, and an upload may have `
        + `${number(state.limits.upload)}. Open a part of it at a time.`);
    }
    refused = file;
    const query = new URLSearchParams({ name: file.name, encoding: $("#encoding").value });
    await request(`api/upload?${query}`, { method: "POST", body: file });
    refused = null;
    await refresh();
  });
}

$("#choose-corpus").addEventListener("click", () => $("#corpus-file").click());
$("#corpus-file").addEventListener("change", ({ target }) => {
  if (target.files.length) upload(target.files[0]);
  target.value = "";
});
$("#encoding").addEventListener("change", () => refused && upload(refused));
$("#unsurveyed button").addEventListener("click", () => act("select"));

watch(() => {
  const { corpus, survey } = state;
  fill($("#corpus-name"), corpus && [h("bdi", {}, corpus.name), h("small", {}, counted(corpus.lines, "line"))]);
  $("#no-corpus").hidden = Boolean(corpus);
  $("#unsurveyed").hidden = !corpus || Boolean(survey) || isRunning("survey");
  showJob("survey");
});
