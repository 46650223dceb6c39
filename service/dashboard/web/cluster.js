// The cluster as a whole: its health, totals, workers and queue.
import { badge, html, meter, table, tile } from "../../../core/report/web/dom.js";
import { number } from "../../../core/report/web/format.js";
import { momentText } from "./times.js";

const sumOf = (items, part) => items.reduce((sum, item) => sum + part(item), 0);

export function health({ coordinator, workers }) {
  if (!coordinator) return badge("bad", "No coordinator: jobs wait");
  return [
    workers.length > 0 ? badge("good", "Live") : badge("warn", "No worker: jobs wait"),
    html("small", {}, `Coordinator ${coordinator}`),
  ];
}

export function clusterTotals({ workers, jobs, last_success }) {
  const count = (state) => number(jobs.filter((job) => job.state === state).length);
  const unfinished = jobs.filter((job) => !job.ended);
  return html(
    "dl",
    { class: "tiles" },
    tile("Workers", workers.length),
    tile(
      "Busy slots",
      sumOf(workers, ({ busy }) => busy),
      `of ${sumOf(workers, ({ slots }) => slots)}`,
    ),
    tile("Running jobs", count("running")),
    tile("Queued jobs", count("queued")),
    tile("Problems to plan", number(sumOf(unfinished, (job) => job.total - job.done - job.failed))),
    tile("Failed jobs", count("failed"), "among the latest"),
    tile("Late jobs", number(jobs.filter((job) => job.late).length)),
    tile("Unserved stops", number(sumOf(jobs, (job) => job.unserved))),
    tile("Last good job", last_success ? momentText(last_success) : "none"),
  );
}

export function workerTable(workers) {
  return table(
    [
      ["Worker", (worker) => worker.name, "text"],
      ["Load", (worker) => meter(worker.busy / worker.slots, "Busy slots"), "wide"],
      ["Busy", (worker) => `${worker.busy} of ${worker.slots}`, "figure"],
      ["Tasks", (worker) => number(worker.tasks), "figure"],
    ],
    workers,
  );
}

export function queueTable(jobs) {
  return table(
    [
      ["Job", (job) => (job.key ? [job.key, " ", html("small", {}, job.id)] : job.id), "text"],
      ["Problems", (job) => number(job.total), "figure"],
      ["Priority", (job) => job.priority, "figure"],
      ["Submitted", (job) => momentText(job.submitted), "figure minor"],
    ],
    jobs,
  );
}
