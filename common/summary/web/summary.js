import { chart, extent, polyline, staircase, widened } from "../../../core/report/web/chart.js";
import {
  badge,
  byId,
  fill,
  html,
  pageData,
  svg,
  table,
  tile,
} from "../../../core/report/web/dom.js";
import { number } from "../../../core/report/web/format.js";

const { headlines, faults, planned, totals, measures, problems } = pageData();
const moods = { queued: "idle", running: "busy", done: "good", failed: "bad", cancelled: "idle" };
/** How many rows and charts are shown. */
const limits = { problems: 100, curves: 12 };

function figure(key, value) {
  if (value === null) return "–";
  if (key === "change") return `${value > 0 ? "+" : ""}${number(value)}`;
  return key.endsWith("gap") ? `${value.toFixed(2)}%` : number(value);
}

function showTop() {
  const unplanned = problems.length - planned;
  fill(
    byId("verdict"),
    unplanned > 0 && badge("bad", `${number(unplanned)} without a plan`),
    totals.unserved > 0 && badge("bad", `${number(totals.unserved)} unserved`),
    faults.length === 0 && badge("good", "Every required stop is served"),
  );
  const headed = measures.filter(([key]) =>
    ["cost", "vehicles", "distance", "unserved", "gap", "mean_gap", "change"].includes(key),
  );
  fill(
    byId("totals"),
    html(
      "dl",
      { class: "tiles" },
      tile("Planned", number(planned), `of ${number(problems.length)}`),
      headed.map(([key, heading]) => tile(heading, figure(key, totals[key]))),
    ),
    headlines.slice(1).map((line) => html("p", { class: "muted" }, line)),
  );
  fill(
    byId("faults"),
    html("h2", {}, "What went wrong"),
    html(
      "ul",
      {},
      faults.map((line) => html("li", {}, line)),
    ),
  ).hidden = faults.length === 0;
}

function curvesOf(problem, across) {
  const offset = across === "seconds" ? 0 : 2;
  const curves = problem.curves
    .filter((values) => values.length > 0)
    .map((values) =>
      Array.from({ length: values.length / 3 }, (_, at) => [
        values[3 * at + offset],
        values[3 * at + 1],
      ]),
    );
  const end = Math.max(0.001, extent(curves.map((points) => points.at(-1)[0]))[1]);
  // The first plans are far dearer than the rest, and would flatten their fall.
  const later = curves.flatMap((points) =>
    points.filter((_, at) => (points[at + 1]?.[0] ?? end) >= end / 10),
  );
  const up = widened(extent([...later.map(([, cost]) => cost), problem.best_known ?? NaN]), 0.08);
  const plot = chart({
    width: 340,
    height: 190,
    label: `The best cost of each run of ${problem.name}`,
    across: { range: [0, end], format: number, title: across },
    up,
  });
  const pixel = ([at, cost]) => [plot.x(at), plot.y(Math.min(cost, up[1]))];
  for (const points of curves) {
    const line = polyline(staircase(points, points.at(-1)[0]).map(pixel));
    plot.node.append(svg("path", { class: curves.length > 1 ? "curve run" : "curve", d: line }));
  }
  if (problem.best_known !== null) {
    const line = polyline([0, end].map((at) => pixel([at, problem.best_known])));
    plot.node.append(svg("path", { class: "known", d: line }, svg("title", {}, "Best known")));
  }
  return html("div", { class: "card stack" }, html("h2", {}, problem.name), plot.node);
}

function showSome(id, items, draw) {
  const more = items.length - limits[id];
  const click = () => {
    limits[id] *= 4;
    showProblems();
  };
  fill(
    byId(id),
    draw(items.slice(0, limits[id])),
    more > 0 && html("button", { type: "button", click }, `Show more (${number(more)})`),
  );
}

function showProblems() {
  const wanted = byId("filter").value.toLowerCase();
  const found = problems.filter(({ name }) => name.toLowerCase().includes(wanted));
  const columns = [
    [
      "Problem",
      (each) => [
        html("b", {}, each.name),
        each.reason && html("p", { class: "reason" }, each.reason),
      ],
      "text",
    ],
    ["State", (each) => badge(each.unserved > 0 ? "warn" : moods[each.state], each.state)],
    ...measures.map(([key, heading]) => [heading, (each) => figure(key, each[key]), "figure"]),
  ];
  showSome("problems", found, (some) => table(columns, some));
  const searched = found.filter(({ curves }) => curves.some((values) => values.length > 0));
  showSome("curves", searched, (some) => some.map((each) => curvesOf(each, byId("across").value)));
}

byId("filter").addEventListener("input", showProblems);
byId("across").addEventListener("change", showProblems);
showTop();
showProblems();
