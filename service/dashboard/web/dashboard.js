// Asks the server every second, and only for the jobs that are on the page.
import { badge, byId, html } from "../../../core/report/web/dom.js";
import { clusterTotals, health, queueTable, workerTable } from "./cluster.js";
import { jobCard } from "./jobs.js";
import { patch } from "./patch.js";

const refreshMilliseconds = 1000;
const shownAtFirst = 10;

/** How many entries each section shows. */
const limits = {
  workers: shownAtFirst,
  queue: shownAtFirst,
  running: shownAtFirst,
  ended: shownAtFirst,
};
/** For each job, the position of the first problem shown. */
const pagePositions = new Map();
/** An ended job never changes, so it is asked for once. */
const endedDetails = new Map();

/** Nothing if the thing has just been deleted. */
async function ask(path) {
  const reply = await fetch(path, { signal: AbortSignal.timeout(15000) });
  if (reply.status === 404) return undefined;
  if (!reply.ok) throw new Error(await reply.text());
  return reply.json();
}

async function cardOf({ id }) {
  const first = pagePositions.get(id) ?? 0;
  const path = `live/jobs/${id}?from=${first}`;
  const job = endedDetails.get(path) ?? (await ask(path));
  if (job?.ended) endedDetails.set(path, job);
  return job && jobCard(job, first);
}

const jobCards = (jobs) => Promise.all(jobs.map(cardOf));

/** Returns the step that shows the section, so that all of them change at once. */
async function prepareSection(id, title, items, draw, ifEmpty) {
  const more = items.length - limits[id];
  const content = [
    html("h2", {}, title),
    items.length > 0
      ? await draw(items.slice(0, limits[id]))
      : html("p", { class: "muted" }, ifEmpty),
    more > 0 && html("button", { type: "button", "data-more": id }, `Show more (${more})`),
  ];
  return () => patch(byId(id), content);
}

async function showCluster() {
  const cluster = await ask("live/cluster");
  const inState = (state) =>
    cluster.jobs.filter((job) => job.state === state).sort((a, b) => b.priority - a.priority);
  const ended = cluster.jobs.filter((job) => job.ended).sort((a, b) => b.ended - a.ended);
  const steps = await Promise.all([
    prepareSection("workers", "Workers", cluster.workers, workerTable, "No worker has joined."),
    prepareSection("queue", "Queue", inState("queued"), queueTable, "No job is waiting."),
    prepareSection("running", "Running", inState("running"), jobCards, "No job is running."),
    prepareSection("ended", "Ended", ended, jobCards, "No job has ended yet."),
  ]);
  for (const step of steps) step();
  patch(byId("health"), health(cluster));
  patch(byId("totals"), clusterTotals(cluster));
}

async function refresh() {
  try {
    await showCluster();
    byId("cluster").classList.remove("stale");
  } catch (error) {
    const cause = error.name === "Error" ? error.message : "the dashboard does not answer";
    patch(byId("health"), badge("bad", `Out of date: ${cause}`));
    byId("cluster").classList.add("stale");
  }
}

let wake;

// Patched buttons keep their old listeners, so what one does is in its attributes.
addEventListener("click", ({ target }) => {
  const { more, turn, from } = target.dataset;
  if (more) limits[more] *= 3;
  if (turn) pagePositions.set(turn, Number(from));
  if (more || turn) wake?.();
});

async function follow() {
  for (;;) {
    await refresh();
    do {
      await new Promise((resolve) => {
        wake = resolve;
        setTimeout(resolve, refreshMilliseconds);
      });
    } while (document.hidden);
  }
}

follow();
