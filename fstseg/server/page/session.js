// Talking to the server, and the state that all views share.

import { $, button, fill, h, refill, visible } from "./dom.js";

const POLL_MILLISECONDS = 200;
const GONE = "The server does not answer. Your decisions are saved: start fstseg serve again, "
  + "and open the address that it prints.";

export let state = null;
const watchers = [];
/** Settles once there is a state. The user may act before the server first answers. */
export const loaded = new Promise((resolve) => watchers.push(resolve));
let asked = 0;
let timer;

export async function request(path, options) {
  const response = await fetch(path, options).catch(() => Promise.reject(new Error(GONE)));
  if (response.ok) return response;
  const isOurs = response.headers.get("content-type") === "application/json";
  const { error, report } = isOurs ? await response.json() : { error: await response.text() };
  throw Object.assign(new Error(error), { report });
}

export async function call(name, fields = {}) {
  return (await request(`api/${name}`, { method: "POST", body: JSON.stringify(fields) })).json();
}

export function complain(error) {
  $("#problem").hidden = !error;
  $("#problem p").textContent = visible(error?.message.trim() ?? "");
}

/** Something that the user asked for. Its failure is shown until the next thing is asked. */
export async function attempt(work) {
  complain(null);
  try {
    await work();
  } catch (error) {
    complain(error);
  }
}

export function watch(watcher) {
  watchers.push(watcher);
}

/** Fetches the state, and goes on doing so while a job runs. */
export async function refresh() {
  const turn = ++asked;
  const fresh = await call("state");
  if (turn !== asked) return;
  const before = state;
  state = fresh;
  clearTimeout(timer);
  if (Object.keys(state.jobs).some(isRunning)) {
    timer = setTimeout(() => refresh().catch(complain), POLL_MILLISECONDS);
  }
  const changed = (...names) =>
    names.some((name) => JSON.stringify(before?.[name]) !== JSON.stringify(state[name]));
  await Promise.all(watchers.map((watcher) => watcher(changed)));
}

export const isRunning = (kind) => state.jobs[kind]?.status === "running";

export const act = (name, fields) => attempt(() => call(name, fields).finally(refresh));

export function showJob(kind) {
  const place = $(`[data-job=${kind}]`);
  const job = state.jobs[kind];
  refill(place, [job?.status, job?.error], ([status, error]) => ({
    running: [h("progress", { "aria-label": kind }), h("span"), button("Cancel", () => act("cancel", { job: kind }))],
    failed: h("p", { role: "alert", class: "failure" }, `The ${kind} failed: ${error}`),
    cancelled: h("p", { role: "status" }, `The ${kind} was cancelled.`),
  })[status]);
  if (!isRunning(kind)) return;
  const [bar, label] = place.children;
  if (job.share === null) bar.removeAttribute("value");
  else bar.value = job.share;
  fill(label, job.stage, job.share === null ? "…" : ` ${Math.round(100 * job.share)}%`);
}
