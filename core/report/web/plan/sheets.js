// A sheet for each driver. The screen shows one; the others are built only for printing.
import { byId, fill, html, table } from "../dom.js";
import { counted, number } from "../format.js";
import {
  carriesGoods,
  loadText,
  plan,
  routeChip,
  routes,
  shareIn,
  shipmentText,
  timeText,
  windowsText,
} from "./model.js";
import { chooseRoute, chosen, onChoice, partOf } from "./selection.js";
import { highestLoad } from "./usage.js";

const breakLine = ({ start, duration }) => ({
  place: "Break",
  start,
  leaves: start + duration,
  remarks: [],
});

function goodsNotes({ stop, loaded }) {
  if (stop?.shipment) return [`${shipmentText(stop)} ${stop.partner.id}`];
  return loaded?.length > 0 ? [`Loads ${loadText(loaded)}`] : [];
}

function legLine(leg) {
  const place = leg.stop ?? leg.depot;
  return place
    ? { ...leg, leg, place: place.id }
    : { place: leg.route.to?.id ?? "End of the route", arrival: leg.arrival, remarks: leg.remarks };
}

/** `calls` may be a part of the route's. */
function driversSheet(route, calls = route.legs.slice(0, -1), isOnScreen = false) {
  const departure = {
    place: route.from.id,
    leaves: route.departure,
    loaded: route.loaded,
    on_board: route.loaded,
    remarks: [],
  };
  const lines = [...calls, route.legs.at(-1)].flatMap((leg) => [
    ...leg.breaks.map(breakLine),
    legLine(leg),
  ]);
  const hasPickups = route.visits.some(({ stop }) => stop.pickup);
  const time = (value) => value !== undefined && timeText(value);
  const load = highestLoad(route);
  const columns = [
    ["No.", (line) => line.number, "figure minor"],
    ["Stop", (line) => html("b", {}, line.place), "text"],
    ["Time", (line) => html("b", {}, time(line.start ?? line.leaves ?? line.arrival)), "figure"],
    ["Arrive", (line) => time(line.arrival), "figure minor"],
    ["Leave", (line) => time(line.leaves), "figure minor"],
    ["Window", (line) => line.stop && windowsText(line.stop), "windows"],
    load.length > 0 && [
      "Demand",
      (line) => line.stop && loadText(shareIn(line, line.stop.demand)),
      "figure minor",
    ],
    hasPickups && [
      "Pickup",
      (line) => loadText(shareIn(line, line.stop?.pickup ?? [])),
      "figure minor",
    ],
    carriesGoods(route) && ["On board", (line) => loadText(line.on_board ?? []), "figure minor"],
    ["Notes", (line) => [...goodsNotes(line), ...line.remarks].join("; "), "text wide"],
    ["Done", (line) => line.stop && html("span", { class: "tick" }), "paper"],
  ];
  const summary = [
    plan.problem,
    counted(route.visits.length, "stop"),
    route.trips.length > 1 && counted(route.trips.length, "trip"),
    `distance ${number(route.totals.distance)}`,
    load.length > 0 && `${carriesGoods(route) ? "highest " : ""}load ${loadText(load)}`,
  ];
  return html(
    "article",
    { class: "sheet stack", "data-route": route.number },
    html(
      "div",
      { class: "bar" },
      routeChip(route),
      html("h3", {}, `Route ${route.number}, ${route.vehicle.id}`),
      html("span", { class: "muted" }, summary.filter(Boolean).join(" · ")),
      html("span", { class: "paper push" }, "Driver: ____________________"),
    ),
    table(columns.filter(Boolean), [departure, ...lines], ({ leg }) => ({
      class: leg?.depot && "new-trip",
      "aria-current": isOnScreen && leg?.stop && leg === chosen.visit && "true",
    })),
  );
}

function offerPrinting(shownRoute) {
  const printed = byId("printed");
  const prepare = (which) =>
    fill(
      printed,
      which.map((route) => driversSheet(route)),
    );
  const printOnly = (which) => {
    document.body.classList.add("sheets-only");
    prepare(which);
    print();
  };
  byId("print-all").addEventListener("click", () => printOnly(routes));
  byId("print-one").addEventListener("click", () => printOnly([shownRoute()]));

  // The browser's own command prints the overview, and then every sheet.
  const prepareAll = () => printed.hasChildNodes() || prepare(routes);
  addEventListener("beforeprint", prepareAll);
  matchMedia("print").addEventListener("change", (event) => event.matches && prepareAll());
  addEventListener("afterprint", () => {
    document.body.classList.remove("sheets-only");
    printed.replaceChildren();
  });
}

export function showSheets() {
  if (routes.length === 0) {
    byId("sheet-card").remove();
    byId("print-all").remove();
    return;
  }
  const picker = byId("sheet-route");
  fill(
    picker,
    routes.map((route) => html("option", {}, `Route ${route.number}, ${route.vehicle.id}`)),
  );
  picker.addEventListener("change", () => chooseRoute(routes[picker.selectedIndex]));
  let shown;
  onChoice(() => {
    const route = chosen.route ?? shown ?? routes[0];
    const { calls, note } = partOf(route);
    fill(
      byId("sheet"),
      driversSheet(route, calls, true),
      note && html("small", {}, note, " Printing gives all."),
    );
    shown = route;
    picker.selectedIndex = route.number - 1;
  });
  offerPrinting(() => shown);
}
