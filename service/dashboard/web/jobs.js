// A card for a job, with a page of its problems.
import { extent, linear, polyline, staircase } from "../../../core/report/web/chart.js";
import { badge, html, meter, svg, table } from "../../../core/report/web/dom.js";
import { counted, number } from "../../../core/report/web/format.js";
import { momentText, spanText } from "./times.js";

const moods = { queued: "idle", running: "busy", done: "good", failed: "bad", cancelled: "idle" };
const stateBadge = ({ state }) => badge(moods[state], state);

function fallingCost({ history, seconds, progress }) {
  if (history.length === 0) return undefined;
  const [least, most] = extent(history.map(([, cost]) => cost));
  const now = Math.max(seconds, history.at(-1)[0], 0.001);
  // The line reaches the right end when the budget does.
  const x = linear([0, now], [2, 2 + 136 * Math.max(progress, 0.1)]);
  const y = most > least ? linear([least, most], [26, 3]) : () => 15;
  const steps = staircase(history, now).map(([at, cost]) => [x(at), y(cost)]);
  const first = `from ${number(history[0][1])}`;
  return html(
    "div",
    { class: "falling" },
    svg(
      "svg",
      { width: 140, height: 30, role: "img", "aria-label": `The best cost over time, ${first}` },
      svg("path", { class: "grid", d: "M2 29H138" }),
      svg("path", { class: "curve", d: polyline(steps) }),
    ),
    history.length > 1 && html("small", {}, first),
  );
}

function problemTable(job) {
  const planLinks = (problem) => {
    const stem = `jobs/${job.id}/plans/${encodeURIComponent(problem.name)}`;
    return [
      html("a", { href: `${stem}.html`, "aria-label": `Plan of ${problem.name}` }, "Plan"),
      html("a", { href: `${stem}.csv`, download: "" }, "CSV"),
      html("a", { href: `${stem}.json`, download: "" }, "JSON"),
      html("a", { href: `jobs/${job.id}/elites/${encodeURIComponent(problem.name)}` }, "Elites"),
    ];
  };
  const name = (problem) => [
    html("b", {}, problem.name),
    problem.reason &&
      problem.reason !== job.reason &&
      html("p", { class: "reason" }, problem.reason),
  ];
  const state = (problem) => [
    stateBadge(problem),
    problem.unserved > 0 && [" ", badge("warn", `${problem.unserved} unserved`)],
  ];
  const ifPlanned = (cell) => (problem) => problem.cost !== null && cell(problem);
  return table(
    [
      ["Problem", name, "text name"],
      ["State", state],
      ["Best cost", ifPlanned((problem) => number(problem.cost)), "figure cost"],
      ["Cost over time", fallingCost, "trend minor"],
      ["Vehicles", ifPlanned((problem) => problem.vehicles), "figure minor"],
      ["Searched", (problem) => problem.seconds > 0 && spanText(problem.seconds), "figure minor"],
      ["", ifPlanned(planLinks), "figure links"],
    ],
    job.problems,
  );
}

function pager(job, first) {
  const button = (text, from, disabled) =>
    html("button", { type: "button", "data-turn": job.id, "data-from": from, disabled }, text);
  const last = first + job.problems.length;
  return html(
    "div",
    { class: "bar" },
    html("small", { class: "push" }, `${first + 1}–${last} of ${number(job.total)}`),
    button("Previous", first - job.page_size, first === 0),
    button("Next", first + job.page_size, last >= job.total),
  );
}

/** `first` is the position of the first problem shown. */
export function jobCard(job, first) {
  const notes = [
    job.key && `job ${job.id}`,
    job.total > 0 && `${number(job.done)} of ${counted(job.total, "problem")} planned`,
    job.priority !== 0 && `priority ${job.priority}`,
    job.ended ? `ended ${momentText(job.ended)}` : `submitted ${momentText(job.submitted)}`,
    job.deadline && !job.ended && `due ${momentText(job.deadline)}`,
  ];
  return html(
    "article",
    { class: "card job stack", "data-job": job.id },
    html(
      "div",
      { class: "bar" },
      stateBadge(job),
      job.late && badge("warn", "late"),
      job.unserved > 0 && job.total > 1 && badge("warn", `${number(job.unserved)} unserved in all`),
      html("h3", {}, job.key ?? `Job ${job.id}`),
      html("small", {}, notes.filter(Boolean).join(" · ")),
      job.state === "running" &&
        html(
          "span",
          { class: "bar push" },
          meter(job.progress, "Progress"),
          `${Math.floor(100 * job.progress)}%`,
        ),
    ),
    job.reason && html("p", { class: job.state === "failed" ? "reason" : "muted" }, job.reason),
    job.problems.length > 0 && problemTable(job),
    job.total > job.page_size && pager(job, first),
  );
}
