// What binds a stop to others or to vehicles, as facts for its panel.
import { html } from "../dom.js";
import { number } from "../format.js";
import { durationText, stopsById } from "./model.js";
import { chooseLeg, chooseStop } from "./selection.js";

const mostNamed = 12;

function links(items, text, choose) {
  const link = (item) => html("button", { type: "button", click: () => choose(item) }, text(item));
  const more = items.length - mostNamed;
  return [items.slice(0, mostNamed).map(link), more > 0 && ` and ${number(more)} more`];
}

const stopLinks = (ids) =>
  links(
    ids,
    (id) => id,
    (id) => chooseStop(stopsById.get(id)),
  );

function relationFacts({ stops, order, vehicle, at }) {
  const orders = { any: "On one route", listed: "In this order", direct: "One after the other" };
  const title = at ? { first: "Begins the route", last: "Ends the route" }[at] : orders[order];
  return [vehicle && ["Locked to", vehicle], (at || stops.length > 1) && [title, stopLinks(stops)]];
}

export function bondFacts(stop) {
  const share = (visit) => `Route ${visit.route.number}: ${visit.parts}`;
  return [
    stop.split && [`${number(stop.split)} parts`, links(stop.visits ?? [], share, chooseLeg)],
    stop.alternatives && ["One of", stopLinks(stop.alternatives.stops)],
    stop.usual && ["Usual driver", stop.usual.join(", ")],
    stop.shipment?.max_ride >= 0 && ["Longest ride", durationText(stop.shipment.max_ride)],
    ...(stop.relations ?? []).slice(0, mostNamed).flatMap(relationFacts),
  ];
}
