import { chart, extent, polyline, widened } from "../chart.js";
import { byId, fill, html, pageData, svg, table } from "../dom.js";
import { number } from "../format.js";
import { Labels } from "../labels.js";

const { problem, clock_times: inMinutes, rows } = pageData();
const unit = inMinutes ? " (min)" : "";
const rowName = (row) => (row.price === null ? row.rules : number(row.price));
const bent = (row) => row.time_outside_windows + row.time_saved;
const measures = [
  ["Distance", (row) => row.distance],
  ["Vehicles", (row) => row.vehicles],
  [`Time outside windows${unit}`, (row) => row.time_outside_windows],
  [`Time saved${unit}`, (row) => row.time_saved],
];

function changeText(row) {
  if (row === rows[0] || row.distance_change === null) return "–";
  return `${row.distance_change > 0 ? "+" : ""}${(100 * row.distance_change).toFixed(1)}%`;
}

function showRows() {
  const [distance, ...others] = measures.map(([name, of]) => [
    name,
    (row) => number(of(row)),
    "figure",
  ]);
  const columns = [
    ["Price", (row) => html("b", {}, rowName(row))],
    distance,
    ["Change", changeText, "figure"],
    ...others,
    ["Unserved", (row) => row.unserved, "figure"],
    ["Cost", (row) => number(row.cost), "figure"],
  ];
  const isUneven = rows.some((row) => row.unserved !== rows[0].unserved);
  fill(
    byId("rows"),
    table(columns, rows),
    isUneven &&
      html(
        "p",
        { class: "muted" },
        "Distances compare only between plans that serve as many stops.",
      ),
  );
}

function showFrontier() {
  const card = byId("frontier");
  const title = "Distance against the flexibility used, by price";
  const plot = chart({
    width: card.clientWidth - 30,
    height: 340,
    label: title,
    across: {
      range: widened([0, extent(rows.map(bent))[1]], 0.05),
      format: number,
      title: `time outside windows + time saved${unit}`,
    },
    up: widened(extent(rows.map((row) => row.distance)), 0.15),
  });
  const pixel = (row) => [plot.x(bent(row)), plot.y(row.distance)];
  const comparable = rows.filter(
    (row) => row.rules !== "as given" && row.unserved === rows.at(-1).unserved,
  );
  plot.node.append(svg("path", { class: "curve", d: polyline(comparable.map(pixel)) }));

  const labels = new Labels({
    shows: ([x, y]) =>
      x >= plot.box.left && x <= card.clientWidth - 30 && y >= 0 && y <= plot.box.bottom,
  });
  labels.avoidLine(comparable.map(pixel));
  for (const [x, y] of rows.map(pixel)) {
    labels.avoidSign([x, y]);
    plot.node.append(svg("circle", { class: "point", cx: x, cy: y, r: 4.5 }));
  }
  // Rows with the same plan share a label.
  for (const row of rows) {
    const same = rows.filter(
      (other) => String(pixel(other).map(Math.round)) === String(pixel(row).map(Math.round)),
    );
    const text =
      same.map(rowName).join(", ") + (row.unserved > 0 ? ` (${row.unserved} unserved)` : "");
    if (row === same[0]) plot.node.append(labels.name(pixel(row), text, "callout") ?? "");
  }
  fill(card, html("h2", {}, title), plot.node);
}

document.title = `${problem}: what is flexibility worth?`;
byId("subject").textContent =
  `${problem}, with everything hard and then by the price of a ${inMinutes ? "minute" : "time unit"} outside a window or saved by hurry.`;
showRows();
showFrontier();
