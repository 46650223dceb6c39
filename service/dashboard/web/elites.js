// One problem's elites, each start's cost, and which plans descend from which.
import { chart, extent, polyline, widened } from "../../../core/report/web/chart.js";
import { badge, byId, html, svg, table } from "../../../core/report/web/dom.js";
import { number } from "../../../core/report/web/format.js";
import { patch } from "./patch.js";

const refreshMilliseconds = 1000;
const origins = ["start", "restart", "recombination", "polish"];
const [job, , problem] = location.pathname.split("/").slice(-3);

const label = ({ origin, id }) => `${origin} ${id}`;
const costText = ({ cost, unserved }) =>
  number(cost) + (unserved > 0 ? ` (${unserved} unserved)` : "");

/** The best plan's entry and all that led to it. */
function lineOfBest({ elites, lineage }) {
  const ids = new Set([elites[0].lineage]);
  for (const each of lineage.toReversed()) {
    if (ids.has(each.id)) for (const parent of each.parents) ids.add(parent);
  }
  return ids;
}

function descent(pool) {
  const { lineage } = pool;
  const plot = chart({
    width: byId("descent").clientWidth - 30,
    height: 360,
    label: "The cost of each piece of work, and its parents",
    across: {
      range: [0, lineage.length + 1],
      format: () => "",
      title: "in the order of their beginning",
    },
    up: widened(extent(lineage.map(({ cost }) => cost)), 0.08),
  });
  const places = new Map(lineage.map(({ id, cost }, at) => [id, [plot.x(at + 1), plot.y(cost)]]));
  const ofBest = lineOfBest(pool);
  for (const { id, parents } of lineage) {
    for (const parent of parents.filter((each) => places.has(each))) {
      const d = polyline([places.get(parent), places.get(id)]);
      plot.node.append(svg("path", { class: ofBest.has(id) ? "descent of-best" : "descent", d }));
    }
  }
  for (const each of lineage) {
    const [cx, cy] = places.get(each.id);
    const r = pool.elites.some((elite) => elite.lineage === each.id) ? 7 : 4;
    plot.node.append(
      svg(
        "circle",
        { class: each.origin, cx, cy, r },
        svg("title", {}, `${label(each)}: ${costText(each)}`),
      ),
    );
  }
  const sign = (origin) => [
    svg("svg", { width: 12, height: 12 }, svg("circle", { class: origin, cx: 6, cy: 6, r: 5 })),
    origin,
  ];
  return [
    html("h2", {}, "Which plans descend from which"),
    plot.node,
    html(
      "div",
      { class: "bar" },
      origins.map(sign),
      html("small", {}, "Large dots are in the pool. Dark lines lead to the best plan."),
    ),
  ];
}

function show(pool) {
  const known = new Map(pool.lineage.map((each) => [each.id, each]));
  const parentsOf = ({ parents }) =>
    parents.map((id) => (known.has(id) ? label(known.get(id)) : id)).join(", ");
  const figures = [
    ["Cost", costText, "figure"],
    ["Vehicles", (each) => each.vehicles, "figure"],
    ["Worker", (each) => each.worker, "text minor"],
  ];
  const ofElites = [
    ["From", (each) => (each.lineage ? `${each.origin} ${each.lineage}` : each.origin)],
    ...figures,
    ["Difference", (each) => `${(100 * each.difference).toFixed(1)}%`, "figure"],
  ];
  patch(byId("descent"), descent(pool));
  patch(byId("pool"), html("h2", {}, "The pool"), table(ofElites, pool.elites));
  patch(
    byId("runs"),
    html("h2", {}, "Starts, and what came of them"),
    table([["Work", label], ...figures, ["Parents", parentsOf, "text"]], pool.lineage),
  );
}

async function follow() {
  try {
    const reply = await fetch(`../../../live/jobs/${job}/elites/${problem}`, {
      signal: AbortSignal.timeout(15000),
    });
    if (!reply.ok) throw new Error(await reply.text());
    const { state, pool } = await reply.json();
    show(pool);
    patch(byId("health"), badge(state === "running" ? "busy" : "idle", state));
    if (state !== "running") return;
  } catch (error) {
    patch(byId("health"), badge("bad", `Out of date: ${error.message}`));
  }
  setTimeout(follow, refreshMilliseconds);
}

document.title = byId("title").textContent = `Elites of ${decodeURIComponent(problem)}`;
follow();
