// A row for each route, and one for each stop of the chosen route. Rows are drawn as they come into sight.
import { extent, linear, spacedTicks, widened } from "../chart.js";
import { byId, fill, html, svg } from "../dom.js";
import { counted, shortened } from "../format.js";
import { legendEntry, marks } from "./marks.js";
import { anyLeg, routeChip, routes, timeAxis, timeText } from "./model.js";
import {
  chooseLeg,
  chooseRoute,
  chooseVisit,
  chosen,
  onChoice,
  partOf,
  stepRoute,
  stepVisit,
} from "./selection.js";

const timeline = byId("timeline");
const day = widened(extent(routes.flatMap((route) => [route.departure, route.return])), 0.03);
const scale = { zoom: 1, width: 0, x: undefined, ticks: [] };
const painters = new WeakMap();
const sight = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) if (isIntersecting) paintRow(target);
  },
  { root: timeline, rootMargin: "200px" },
);

function paintRow(row) {
  sight.unobserve(row);
  fill(row.lastChild, painters.get(row)());
}

function span(from, to, top, height) {
  const [left, right] = [from, to ?? day[1]].map((time) =>
    scale.x(Math.min(Math.max(time, day[0]), day[1])),
  );
  const isOutside = from > day[1] || (to ?? day[1]) < day[0];
  return isOutside
    ? ""
    : `M${left.toFixed(1)} ${top}h${Math.max(1.5, right - left).toFixed(1)}v${height}H${left.toFixed(1)}z`;
}

/** The legs along the height `middle`. `windowBand` gives a leg's [top, height] for its windows. */
function track(legs, { height, middle, windowBand }) {
  const layer = (kind, draw) => {
    const d = legs.map((leg) => draw(leg) || "").join("");
    return d && svg("path", { class: kind, d });
  };
  const { x } = scale;
  const above = middle - 11;
  return svg(
    "svg",
    { width: scale.width, height, color: legs[0].route.colour, "aria-hidden": true },
    svg("path", {
      class: "grid",
      d: scale.ticks.map((tick) => `M${x(tick)} 0V${height}`).join(""),
    }),
    layer("window", (leg) =>
      leg.stop?.windows.map(([open, close]) => span(open, close, ...windowBand(leg))).join(""),
    ),
    layer("driving", (leg) => leg.drive > 0 && span(leg.begins, leg.arrival, middle - 2, 4)),
    layer("waiting", (leg) => leg.waiting > 0 && `M${x(leg.arrival)} ${middle}H${x(leg.start)}`),
    layer("service", (leg) => !leg.depot && span(leg.start, leg.leaves, middle - 6, 12)),
    layer("reloading", (leg) => leg.depot && span(leg.start, leg.leaves, middle - 9, 18)),
    layer("break", (leg) =>
      leg.breaks
        .map(({ start, duration }) => span(start, start + duration, middle - 5, 10))
        .join(""),
    ),
    layer(
      "late",
      (leg) =>
        leg.late > 0 &&
        span(leg.start - leg.late, leg.start, above + 1.5, 2.5) + marks.late(x(leg.start), above),
    ),
    layer(
      "early",
      (leg) =>
        leg.early > 0 &&
        `${marks.early(x(leg.start), above)}M${x(leg.start) + 3} ${above}H${x(leg.start + leg.early)}`,
    ),
    layer("bought", (leg) => {
      const end = leg.arrival - leg.drive / 2;
      return (
        leg.bought > 0 &&
        span(end - leg.bought / 2, end + leg.bought / 2, middle - 2, 4) +
          marks.bought(x(end), middle)
      );
    }),
  );
}

function routeTrack(route) {
  const node = track(route.legs, {
    height: 40,
    middle: 18,
    windowBand: (leg) => [27 + 4 * (leg.number % 3), 3],
  });
  for (const visit of route.visits) {
    const [left, right] = [scale.x(visit.start), scale.x(visit.leaves)];
    const room = Math.floor((right - left - 4) / 6);
    const text = room >= 4 || room >= visit.stop.id.length ? shortened(visit.stop.id, room) : "";
    if (text) node.append(svg("text", { x: (left + right) / 2, y: 21.5 }, text));
  }
  return node;
}

function timelineRow(attributes, label, painter, pick) {
  const row = html(
    "div",
    attributes,
    html("button", { type: "button", tabindex: -1 }, label),
    html("div"),
  );
  row.addEventListener("click", pick);
  painters.set(row, painter);
  sight.observe(row);
  return row;
}

function visitAt(route, event) {
  const area = event.target.closest("svg");
  if (!area) return undefined;
  const pixel = event.clientX - area.getBoundingClientRect().left;
  return route.visits.find(
    (visit) => pixel >= scale.x(visit.start) - 3 && pixel <= scale.x(visit.leaves) + 3,
  );
}

function routeRow(route) {
  const label = [
    routeChip(route),
    html("b", {}, route.vehicle.id),
    html(
      "small",
      {},
      counted(route.visits.length, "stop"),
      route.trips.length > 1 && [html("br"), counted(route.trips.length, "trip")],
    ),
  ];
  return timelineRow(
    { class: "row", "data-route": route.number },
    label,
    () => routeTrack(route),
    (event) => {
      const visit = visitAt(route, event);
      if (visit) chooseVisit(visit);
      else chooseRoute(chosen.route === route && !chosen.visit ? undefined : route);
    },
  );
}

function callRow(leg) {
  const name = leg.stop
    ? [`${leg.number}. `, html("bdi", {}, leg.stop.id)]
    : [`Trip ${leg.trip} from `, html("bdi", {}, leg.depot.id)];
  const label = [html("span", {}, name), html("small", {}, timeText(leg.start))];
  const painter = () => track([leg], { height: 26, middle: 16, windowBand: () => [7, 18] });
  const kind = leg.stop ? "row visit" : "row visit new-trip";
  return timelineRow({ class: kind }, label, painter, () => chooseLeg(leg));
}

function layOutTimeline(ruler) {
  scale.width = Math.max(100, timeline.clientWidth - ruler.firstChild.offsetWidth) * scale.zoom;
  scale.x = linear(day, [0, scale.width]);
  scale.ticks = spacedTicks(timeAxis(day), scale.width * (scale.width < 400 ? 1.3 : 0.8));
  timeline.style.setProperty("--track", `${scale.width}px`);
  const labels = scale.ticks
    .filter(
      (tick) => Math.min(scale.x(tick), scale.width - scale.x(tick)) > 3.3 * timeText(tick).length,
    )
    .map((tick) => svg("text", { x: scale.x(tick), y: 13, class: "middle" }, timeText(tick)));
  fill(ruler.lastChild, svg("svg", { width: scale.width, height: 20 }, labels));
  for (const row of timeline.querySelectorAll(".row")) {
    row.lastChild.replaceChildren();
    sight.observe(row);
  }
  byId("timeline-out").disabled = scale.zoom === 1;
}

/** Scrolls the timeline alone; scrollIntoView would move the page too. */
function reveal(row) {
  const top = row.offsetTop - 60;
  const bottom = row.offsetTop + row.offsetHeight + 30 - timeline.clientHeight;
  if (timeline.scrollTop > top || timeline.scrollTop < bottom)
    timeline.scrollTop = chosen.visit && timeline.scrollTop < bottom ? bottom : top;
  if (chosen.visit)
    timeline.scrollLeft = scale.x(chosen.visit.start) - scale.width / scale.zoom / 2;
}

function followChoice(rows) {
  const visitRows = html("div");
  let opened;
  let tabStop = rows[0].firstChild;
  onChoice(() => {
    const hadFocus = timeline.contains(document.activeElement);
    const row = chosen.route && rows[chosen.route.number - 1];
    const part = row && partOf(chosen.route);
    if (opened !== part?.calls[0]) {
      opened = part?.calls[0];
      for (const old of visitRows.children) sight.unobserve(old);
      fill(visitRows, part?.calls.map(callRow), part?.note && html("small", {}, part.note));
      row?.after(visitRows);
    }
    const rowOf = (leg) => part && visitRows.children[part.calls.indexOf(leg)];
    const visit = rowOf(chosen.visit);
    timeline.querySelector(".partner")?.classList.remove("partner");
    rowOf(chosen.stop?.partner?.visit)?.classList.add("partner");
    for (const old of timeline.querySelectorAll("[aria-current]"))
      old.removeAttribute("aria-current");
    for (const each of [row, visit]) each?.setAttribute("aria-current", "true");

    // The whole timeline is one stop of the Tab key.
    tabStop.tabIndex = -1;
    tabStop = (visit ?? row)?.firstChild ?? (tabStop.isConnected ? tabStop : rows[0].firstChild);
    tabStop.tabIndex = 0;
    if (hadFocus) tabStop.focus({ preventScroll: true });
    if (row) reveal(visit ?? row);
  });
}

export function showTimeline() {
  if (routes.length === 0) {
    byId("timeline-card").remove();
    return;
  }
  const ruler = html("div", { class: "ruler" }, html("div"), html("div"));
  const rows = routes.map(routeRow);
  fill(timeline, ruler, rows);
  layOutTimeline(ruler);
  followChoice(rows);

  const zoomBy = (factor) => {
    const middle = timeline.scrollLeft / scale.width + 0.5 / scale.zoom;
    scale.zoom = Math.min(64, Math.max(1, scale.zoom * factor));
    layOutTimeline(ruler);
    timeline.scrollLeft = (middle - 0.5 / scale.zoom) * scale.width;
  };
  byId("timeline-in").addEventListener("click", () => zoomBy(2));
  byId("timeline-out").addEventListener("click", () => zoomBy(0.5));
  // A phone also resizes its window as it scrolls, but only in height.
  let laidOutFor = timeline.clientWidth;
  addEventListener("resize", () => {
    if (timeline.clientWidth !== laidOutFor) layOutTimeline(ruler);
    laidOutFor = timeline.clientWidth;
  });
  timeline.addEventListener("keydown", (event) => {
    const action = {
      ArrowUp: () => stepRoute(-1),
      ArrowDown: () => stepRoute(1),
      ArrowLeft: () => stepVisit(-1),
      ArrowRight: () => stepVisit(1),
      Home: () => chooseRoute(routes[0]),
      End: () => chooseRoute(routes.at(-1)),
    }[event.key];
    if (!action || event.altKey) return;
    event.preventDefault();
    action();
  });

  fill(
    byId("timeline-legend"),
    legendEntry("driving", "Driving", "M0 5h18v4H0z"),
    legendEntry("service", "Service", "M2 1h14v12H2z"),
    legendEntry("waiting", "Waiting", "M0 7h18"),
    anyLeg((leg) => leg.breaks.length > 0) && legendEntry("break", "Break", "M2 2h14v10H2z"),
    anyLeg((leg) => leg.depot) && legendEntry("reloading", "Reload", "M5 0h8v14H5z"),
    legendEntry("window", "Window", "M1 3h16v8H1z"),
    legendEntry("late", "Late"),
    legendEntry("early", "Early"),
    legendEntry("bought", "Time bought"),
  );
}
