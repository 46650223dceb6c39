// What holds for the whole plan: totals, faults, costs and the search.
import { chart, extent, markPoint, polyline, staircase, widened } from "../chart.js";
import { badge, byId, fill, html, meter, svg, table, tile } from "../dom.js";
import { counted, number } from "../format.js";
import { isOptional, plan, routes, stops, timeUnit, unserved, windowsText } from "./model.js";
import { chooseStop } from "./selection.js";

const brokenRules = plan.violations.filter((violation) => violation.rule !== "unserved");
const costKinds = {
  distance: "Distance",
  fixed: "Vehicles",
  duration: "Time on the road",
  overtime: "Overtime",
  window: "Early or late",
  travel_time: "Hurry, tolls and waiting",
  excess_load: "Excess load",
  usual: "Other drivers",
  balance: "Uneven shares",
  skipped: "Skipped stops",
};

function showHeadline() {
  document.title = `${plan.problem}: plan`;
  byId("title").textContent = plan.problem;
  const skipped = unserved.filter(isOptional).length;
  const missed = unserved.length - skipped;
  const link = (target, content) => html("a", { href: target }, content);
  fill(
    byId("verdict"),
    plan.feasible && badge("good", skipped ? "All required stops served" : "All stops served"),
    missed > 0 && link("#unserved", badge("bad", `${counted(missed, "stop")} unserved`)),
    skipped > 0 && link("#unserved", badge("warn", `${counted(skipped, "optional stop")} skipped`)),
    brokenRules.length > 0 &&
      link("#violations", badge("bad", `${counted(brokenRules.length, "rule")} broken`)),
  );
  const { totals } = plan;
  const served = stops.filter((stop) => stop.visit).length;
  fill(
    byId("totals"),
    html(
      "dl",
      { class: "tiles" },
      tile("Cost", number(plan.cost)),
      tile("Vehicles", number(routes.length)),
      tile(
        "Distance",
        number(totals.distance),
        plan.round === "none" ? "" : `rounded: ${plan.round}`,
      ),
      tile("Stops served", number(served), `of ${number(served + unserved.length)}`),
      tile("Outside windows", number(totals.time_outside_windows), timeUnit),
      tile("Time bought", number(totals.time_saved), timeUnit),
      "overtime" in totals && tile("Overtime", number(totals.overtime), timeUnit),
    ),
  );
}

/** A section with a table, long ones cut short until asked. Hidden if there are no rows. */
function showList(id, title, columns, rows, limit = 100) {
  const click = () => showList(id, title, columns, rows, Infinity);
  byId(id).hidden = rows.length === 0;
  fill(
    byId(id),
    html("h2", {}, title),
    table(columns, rows.slice(0, limit)),
    rows.length > limit &&
      html("button", { type: "button", click }, `Show all ${number(rows.length)}`),
  );
}

function showFaults() {
  const link = (stop) => {
    const click = () => {
      chooseStop(stop);
      byId("details").focus();
    };
    return [
      html("button", { type: "button", click }, stop.id),
      isOptional(stop) && html("small", {}, " optional"),
      stop.priority > 0 && html("small", {}, ` priority ${number(stop.priority)}`),
    ];
  };
  showList(
    "unserved",
    "Unserved stops",
    [
      ["Stop", link, "text"],
      ["Window", windowsText],
      ["Reason", (stop) => stop.reason, "text"],
    ],
    [...unserved].sort((a, b) => isOptional(a) - isOptional(b)),
  );
  showList(
    "violations",
    "Broken rules",
    [
      ["Rule", ({ rule }) => rule],
      ["What", ({ message }) => message, "text"],
    ],
    brokenRules,
  );
}

function showCosts() {
  const kinds = Object.keys(costKinds).filter(
    (kind) => kind === "distance" || plan.costs[kind] > 0,
  );
  const share = (kind) => plan.costs[kind] / (plan.cost || 1);
  const columns = [
    ["Kind", (kind) => costKinds[kind]],
    ["Cost", (kind) => number(plan.costs[kind]), "figure"],
    ["Share", (kind) => `${(100 * share(kind)).toFixed(1)}%`, "figure"],
    ["", (kind) => meter(share(kind), costKinds[kind]), "wide"],
  ];
  fill(byId("costs"), html("h2", {}, "Costs by kind"), table(columns, kinds));
}

/** A first plan that is far dearer than the rest would flatten their fall. */
function withoutOutlier(history) {
  const [first, second, best] = [history[0], history[1], history.at(-1)].map((point) => point?.[1]);
  return history.length > 3 && first - second > 4 * Math.abs(second - best)
    ? history.slice(1)
    : history;
}

function historyChart(search, width) {
  const { seconds } = search;
  const history = withoutOutlier(search.history);
  const end = Math.max(seconds, history.at(-1)[0], 0.001);
  const plot = chart({
    width,
    height: 190,
    label: `The best cost went from ${number(history[0][1])} to ${number(history.at(-1)[1])}`,
    across: { range: [0, end], format: number, title: "seconds" },
    up: widened(extent(history.map(([, cost]) => cost)), 0.08),
  });
  const steps = staircase(history, end).map(([at, cost]) => [plot.x(at), plot.y(cost)]);
  plot.node.append(svg("path", { class: "curve", d: polyline(steps) }));
  const [foundAt, best] = history.find(([, cost]) => cost === history.at(-1)[1]);
  markPoint(plot, [foundAt, best], `${number(best)} after ${number(foundAt)} s`);
  return plot.node;
}

function showSearch() {
  const { search } = plan;
  const card = byId("search");
  const isUnfinished = ["queued", "running"].includes(search?.stopped_by);
  if (isUnfinished) byId("verdict").append(badge("busy", "The best so far"));
  const note = search
    ? `${counted(search.iterations, "iteration")} in ${number(search.seconds)} s; ${isUnfinished ? "still running" : `stopped by: ${search.stopped_by}`}.`
    : "These routes came without a record of their search.";
  fill(
    card,
    html("h2", {}, "Cost over search time"),
    search?.history.length > 0 && historyChart(search, card.clientWidth - 30),
    html(
      "p",
      { class: "muted" },
      note,
      search?.history.length > 1 && ` The first plan cost ${number(search.history[0][1])}.`,
    ),
  );
}

export function showOverview() {
  showHeadline();
  showFaults();
  showCosts();
  showSearch();
}
