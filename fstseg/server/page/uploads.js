// Sending a file that the user chooses.

import { number } from "./dom.js";
import { attempt, loaded, refresh, request, state } from "./session.js";

/**
 * `button` opens the file `input`. A file that was refused is sent again when one of the `fields`
 * that say how to read it changes; with `again`, so is one that was taken.
 */
export function offerUpload(route, { button, input, fields, again = false, done = () => {} }) {
  let kept = null;

  const send = (file) => attempt(async () => {
    await loaded;
    if (file.size > state.limits.upload) {
      throw new Error(`${file.name} has ${number(file.size)} bytes, and an upload may have `
        + `${number(state.limits.upload)}. Open a part of it at a time.`);
    }
    kept = file;
    const query = new URLSearchParams({ name: file.name });
    for (const field of fields) {
      if (field.type !== "checkbox" || field.checked) query.set(field.name, field.value);
    }
    button.ariaBusy = "true";
    try {
      await request(`api/${route}?${query}`, { method: "POST", body: file });
    } catch (error) {
      done(file, error);
      throw error;
    } finally {
      button.ariaBusy = null;
    }
    if (!again) kept = null;
    done(file, null);
    await refresh();
  });

  button.addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    if (input.files.length) send(input.files[0]);
    input.value = "";
  });
  for (const field of fields) field.addEventListener("change", () => kept && send(kept));
}
