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
export const routeDashes = ["none", "8 4", "2 4"];

const data = pageData();
export const { plan, depots, stops, sphere } = data;

const indexed = (items) => new Map(items.map((item) => [item.id, item]));
export const stopsById = indexed(stops);
const depotsById = indexed(depots);
const vehiclesById = indexed(data.vehicles);

/** Each has the places `from` and `to`, and its `visits`. A leg learns its `trip`, from 1. */
function cutIntoTrips(route) {
  const trips = [{ from: route.from, visits: [] }];
  for (const leg of route.legs) {
    if (leg.stop) trips.at(-1).visits.push(leg);
    else trips.at(-1).to = leg.depot ?? route.to;
    if (leg.depot) trips.push({ from: leg.depot, visits: [] });
    leg.trip = trips.length;
  }
  return trips;
}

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
  // A leg leads to a stop or to the depot of a reload. The return is one too, with neither.
  const ending = { ...given.last_leg, start: given.return, service: 0, early: 0 };
  route.legs = [...given.visits, ending].map((leg, at) => {
    const before = { start: given.departure, setup: 0, service: 0, ...given.visits[at - 1] };
    const serves = leg.start + (leg.setup ?? 0);
    return {
      early: 0,
      late: 0,
      ...leg,
      ...data.legs[position][at],
      route,
      stop: stopsById.get(leg.stop),
      depot: depotsById.get(leg.stop),
      begins: before.start + before.setup + before.service,
      serves,
      leaves: serves + leg.service,
      gap: leg.start - before.start - before.setup - (leg.rest ?? 0),
      bought: leg.saved.leg + leg.saved.drive + leg.saved.service + leg.saved.toll,
      breaks: given.breaks?.filter((rest) => rest.leg === at) ?? [],
    };
  });
  route.visits = route.legs.filter((leg) => leg.stop);
  route.visits.forEach((visit, at) => {
    visit.number = at + 1;
    visit.stop.visit ??= visit;
    visit.stop.visits ??= [];
    visit.stop.visits.push(visit);
  });
  route.trips = cutIntoTrips(route);
  return route;
}

for (const { pickup, delivery, ...shipment } of data.shipments) {
  const [from, to] = [stopsById.get(pickup), stopsById.get(delivery)];
  Object.assign(from, { shipment, partner: to, isPickup: true });
  Object.assign(to, { shipment, partner: from });
}

for (const group of data.alternatives) {
  for (const id of group.stops) stopsById.get(id).alternatives = group;
}
for (const relation of data.relations) {
  for (const stop of relation.stops.map((id) => stopsById.get(id))) {
    stop.relations ??= [];
    stop.relations.push(relation);
  }
}

export const routes = plan.routes.map(linkRoute);

export const unserved = plan.unserved.map(({ stop, reason }) =>
  Object.assign(stopsById.get(stop), { reason }),
);

/** What holds the price of leaving the stop out. */
export const requestOf = (stop) => stop.shipment ?? stop.alternatives ?? stop;
export const isOptional = (stop) => "skip_cost" in requestOf(stop);
/** A visit's share of its stop's demand or pickup. */
export const shareIn = (visit, amounts) =>
  amounts.map((amount) => (visit?.parts ? (amount * visit.parts) / visit.stop.split : amount));
/** With pickups, shipments or reloads, the plan says what is on board after each leg. */
export const carriesGoods = (route) => route.loaded?.length > 0;
export const anyLeg = (test) => routes.some((route) => route.legs.some(test));
export const usesFlexibility = (leg) =>
  leg.late > 0 || leg.early > 0 || leg.bought > 0 || leg.pays_toll;

export const timeText = data.clock_times ? clock : number;
export const timeUnit = data.clock_times ? "min" : "";
export const durationText = (span) => `${number(span)} ${timeUnit}`.trim();
export const loadText = (amounts) => amounts.map(number).join(" / ");

export const breakText = ({ start, duration }) => stretchText([start, start + duration]);

/** What happens to the stop's shipment, up to the name of its partner. */
export function shipmentText({ shipment, isPickup }) {
  const load = loadText(shipment.load) || "a shipment";
  return isPickup ? `Collects ${load} for` : `Delivers ${load} from`;
}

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
