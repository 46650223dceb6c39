// The panel beside the map: the chosen stop, or the chosen route, or else where the plan bends.
import { badge, byId, fill, html } from "../dom.js";
import { counted, number } from "../format.js";
import { isPriced, legCurve, windowCurve } from "./curves.js";
import {
  breakText,
  carriesGoods,
  durationText,
  isOptional,
  loadText,
  requestOf,
  routeChip,
  routes,
  shareIn,
  shipmentText,
  stretchText,
  timeText,
  usesFlexibility,
  windowsText,
} from "./model.js";
import { bondFacts } from "./relations.js";
import {
  chooseLeg,
  chooseRoute,
  chooseStop,
  chosen,
  onChoice,
  stepRoute,
  stepVisit,
} from "./selection.js";
import { loadCharts, usageFacts } from "./usage.js";

const details = byId("details");
const mostListed = 100;

function facts(...pairs) {
  const fact = ([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value));
  return html("dl", { class: "facts" }, pairs.filter(Boolean).map(fact));
}

function detailsHeading(title, noun, step, [position, count] = []) {
  const button = (id, text, label, click, disabled) =>
    html(
      "button",
      { id, type: "button", "aria-label": label, title: label, click, disabled },
      text,
    );
  return html(
    "div",
    { class: "bar" },
    title,
    html(
      "div",
      { class: "push controls" },
      position && button("previous", "‹", `Previous ${noun}`, () => step(-1), position === 1),
      position && button("next", "›", `Next ${noun}`, () => step(1), position === count),
      button("clear", "×", "Choose nothing", () => chooseRoute(undefined), false),
    ),
  );
}

function flexibilityBadges(leg) {
  return [
    leg.late > 0 && badge("bad is-late", `${durationText(leg.late)} late`),
    leg.early > 0 && badge("warn is-early", `${durationText(leg.early)} early`),
    leg.bought > 0 && badge("warn is-bought", `${durationText(leg.bought)} bought`),
    leg.pays_toll && badge("warn", "toll"),
  ];
}

function legList(legs) {
  const entry = (leg) =>
    html(
      "button",
      {
        type: "button",
        class: "bar",
        click: () => chooseLeg(leg),
      },
      chosen.route ? html("b", {}, leg.stop && `${leg.number}.`) : routeChip(leg.route),
      html("small", {}, timeText(leg.start)),
      leg.depot && html("i", {}, `Trip ${leg.trip} from`),
      html("bdi", {}, (leg.stop ?? leg.depot)?.id ?? "End of the route"),
      leg.stop?.partner &&
        html(
          "small",
          {},
          leg.stop.isPickup ? "for " : "from ",
          html("bdi", {}, leg.stop.partner.id),
        ),
      html("span", { class: "bar push" }, flexibilityBadges(leg)),
    );
  return [
    html("div", { class: "leg-list" }, legs.slice(0, mostListed).map(entry)),
    legs.length > mostListed &&
      html("p", { class: "muted" }, `And ${number(legs.length - mostListed)} more.`),
  ];
}

function planDetails() {
  if (routes.length === 0) return html("p", { class: "muted" }, "This plan has no routes.");
  const bend = (leg) => leg.late + leg.early + leg.bought;
  const legs = routes
    .flatMap((route) => route.legs.filter(usesFlexibility))
    .sort((a, b) => bend(b) - bend(a));
  const summary = legs.length
    ? "The largest first."
    : "No stop is early or late, and nobody has to hurry.";
  return [
    html("h2", {}, "Late, early or hurried"),
    html("p", { class: "muted" }, `${summary} Choose a route or a stop for its details.`),
    legList(legs),
  ];
}

function routeDetails(route) {
  const { totals, vehicle } = route;
  const breaks = route.legs.flatMap((leg) => leg.breaks);
  const title = [
    routeChip(route),
    html("h2", {}, vehicle.id),
    html("small", {}, counted(route.visits.length, "stop")),
  ];
  return [
    detailsHeading(title, "route", stepRoute, [route.number, routes.length]),
    facts(
      ["Leaves", `${timeText(route.departure)}, ${route.from.id}`],
      route.to
        ? ["Back", `${timeText(route.return)}, ${route.to.id}`]
        : ["Done", timeText(route.return)],
      ["Cost", number(route.cost)],
      ...usageFacts(route),
      ["Waiting", durationText(totals.waiting)],
      route.costs.balance > 0 && ["Above its fair share", `costs ${number(route.costs.balance)}`],
      totals.overtime > 0 && [
        "Overtime",
        `${durationText(totals.overtime)}, costs ${number(route.costs.overtime)}`,
      ],
      breaks.length > 0 && ["Breaks", breaks.map(breakText).join(", ")],
    ),
    loadCharts(route, details.clientWidth - 30),
    legList(route.legs.filter((leg) => leg.stop || leg.depot || usesFlexibility(leg))),
  ];
}

function stopCurves(stop, visit) {
  const hasTwo = visit && isPriced(visit);
  const room = details.clientWidth - 30;
  const sideBySide = hasTwo && room >= 440;
  const size = { width: sideBySide ? (room - 8) / 2 : room, height: sideBySide ? 205 : 160 };
  const figure = (title, plot) =>
    html(
      "div",
      { style: `width: ${(100 * size.width) / room - 0.1}%` },
      html("h3", {}, title),
      plot,
    );
  return html(
    "div",
    { class: "curves" },
    figure("Cost of the start time", windowCurve(stop, visit, size)),
    hasTwo && figure("Cost of the leg here, by its time", legCurve(visit, size)),
  );
}

function shipmentFact(stop) {
  const click = () => chooseStop(stop.partner);
  return [
    shipmentText(stop),
    html("button", { id: "partner", type: "button", click }, stop.partner.id),
  ];
}

function absenceBadge(stop) {
  if (!stop.reason) return badge("good", "An alternative is served");
  return badge(isOptional(stop) ? "warn" : "bad", "Unserved");
}

function stopDetails(stop, visit) {
  const route = visit?.route;
  const title = visit
    ? [
        routeChip(route),
        html("h2", {}, stop.id),
        html("small", {}, `stop ${visit.number} of ${route.visits.length}`),
      ]
    : [html("h2", {}, stop.id), absenceBadge(stop)];
  const remarks = visit ? visit.remarks.join("; ") : stop.reason;
  return [
    detailsHeading(title, "stop", stepVisit, visit && [visit.number, route.visits.length]),
    facts(
      ["Window", windowsText(stop)],
      visit && ["Arrives", timeText(visit.arrival)],
      visit?.setup > 0 && ["Setup", stretchText([visit.start, visit.serves])],
      visit && ["Service", stretchText([visit.serves, visit.leaves])],
      stop.kind && ["Kind", stop.kind],
      stop.demand.length > 0 && ["Demand", loadText(shareIn(visit, stop.demand))],
      stop.pickup && ["Pickup", loadText(shareIn(visit, stop.pickup))],
      stop.shipment && shipmentFact(stop),
      ...bondFacts(stop),
      visit && carriesGoods(route) && ["Then on board", loadText(visit.on_board)],
      route?.trips.length > 1 && ["Trip", `${visit.trip} of ${route.trips.length}`],
      stop.release > 0 && ["Goods ready", timeText(stop.release)],
      stop.priority > 0 && ["Priority", number(stop.priority)],
      stop.skills.length > 0 && ["Needs", stop.skills.join(", ")],
      isOptional(stop) && [
        stop.shipment ? "Cost if both are skipped" : "Cost if skipped",
        number(requestOf(stop).skip_cost),
      ],
    ),
    remarks && html("p", { class: "remark" }, remarks),
    stopCurves(stop, visit),
  ];
}

function chosenDetails() {
  if (chosen.stop) return stopDetails(chosen.stop, chosen.visit);
  return chosen.route ? routeDetails(chosen.route) : planDetails();
}

export function showDetails() {
  onChoice(() => {
    const focused = details.contains(document.activeElement) && document.activeElement;
    fill(details, chosenDetails());
    details.scrollTop = 0;
    if (focused) {
      const successor = byId(focused.id);
      (successor && !successor.disabled ? successor : details).focus({ preventScroll: true });
    }
    const said = [
      chosen.route && `Route ${chosen.route.number}`,
      chosen.stop?.id,
      chosen.visit && timeText(chosen.visit.start),
    ];
    byId("announcer").textContent = said.filter(Boolean).join(", ");
  });
}
