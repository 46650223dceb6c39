// The page's data, linked up: a route has visits, a visit has its stop, and the other way round.
import { roundStep } from "../chart.js";
import { html, pageData } from "../dom.js";
import { clock, number } from "../format.js";

const routeColours = [
  "#1f62c4",
  "#0b8068",
  "#8a44c2",
  "#b85c00",
  "#c2307e",
  "#087a9e",
  "#66750f",
  "#6b5546",
];
const routeDashes = ["none", "8 4", "2 4"];

const data = pageData();
export const { plan, depots, stops, sphere } = data;

const indexed = (items) => new Map(items.map((item) => [item.id, item]));
export const stopsById = indexed(stops);
const depotsById = indexed(depots);
const vehiclesById = indexed(data.vehicles);

function linkRoute(given, position) {
  const vehicle = vehiclesById.get(given.vehicle);
  const route = {
    ...given,
    vehicle,
    number: position + 1,
    colour: routeColours[position % routeColours.length],
    dashes: routeDashes[position % routeDashes.length],
    from: depotsById.get(vehicle.start),
    to: depotsById.get(vehicle.end),
  };
  // The return is a leg like the others, with no stop.
  const ending = { ...given.last_leg, start: given.return, service: 0, early: 0 };
  route.legs = [...given.visits, ending].map((leg, at) => ({
    ...leg,
    ...data.legs[position][at],
    route,
    number: at + 1,
    stop: stopsById.get(leg.stop),
    gap: leg.start - (given.visits[at - 1]?.start ?? given.departure),
    bought: leg.saved.leg + leg.saved.drive + leg.saved.service + leg.saved.toll,
  }));
  route.visits = route.legs.slice(0, -1);
  for (const visit of route.visits) visit.stop.visit ??= visit;
  return route;
}

export const routes = plan.routes.map(linkRoute);

export const unserved = plan.unserved.map(({ stop, reason }) =>
  Object.assign(stopsById.get(stop), { reason }),
);

export const isOptional = (stop) => "skip_cost" in stop;
export const usesFlexibility = (leg) =>
  leg.late > 0 || leg.early > 0 || leg.bought > 0 || leg.pays_toll;

export const timeText = data.clock_times ? clock : number;
export const timeUnit = data.clock_times ? "min" : "";
export const durationText = (span) => `${number(span)} ${timeUnit}`.trim();
export const loadText = (amounts) => amounts.map(number).join(" / ");

export function stretchText([open, close]) {
  if (close === null) return `from ${timeText(open)}`;
  return open === close ? timeText(open) : `${timeText(open)}–${timeText(close)}`;
}

export const windowsText = (stop) => stop.windows.map(stretchText).join(", ") || "any time";

function clockStep(atLeast) {
  const steps = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720];
  return steps.find((step) => step >= atLeast) ?? 1440 * Math.ceil(roundStep(atLeast / 1440));
}

export function timeAxis(range) {
  return { range, format: timeText, step: data.clock_times ? clockStep : roundStep };
}

/** A route's number on its colour, the same in every view. */
export function routeChip(route) {
  return html("span", { class: "chip", style: `background: ${route.colour}` }, route.number);
}
