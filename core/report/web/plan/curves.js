// A cost function with the plan's choice on it. A curve is a list of [from, to, cost at from, slope].
import { chart, extent, markPoint, polyline, widened } from "../chart.js";
import { svg } from "../dom.js";
import { number } from "../format.js";
import { durationText, timeAxis, timeText } from "./model.js";

/** The pieces within the range, each as its two end points. */
function piecesWithin(curve, [least, most]) {
  return curve.flatMap(([from, to, cost, slope]) => {
    const ends = [Math.max(from, least), Math.min(to ?? Infinity, most)];
    return ends[0] <= ends[1] ? [ends.map((at) => [at, cost + slope * (at - from)])] : [];
  });
}

function forbiddenStretches(pieces, [least, most]) {
  const starts = [least, ...pieces.map(([, [to]]) => to)];
  const ends = [...pieces.map(([[from]]) => from), most];
  return starts.map((start, at) => [start, ends[at]]).filter(([start, end]) => end - start > 1e-6);
}

/** Every bend and the choice, but not an end that stands for "never". */
function rangeOfInterest(curve, choice) {
  const bends = curve.flatMap((piece) => piece.slice(0, 2)).filter((at) => at > 0);
  const anchor = choice ?? bends[0] ?? 0;
  return widened(extent([choice, ...bends.filter((at) => at < 1000 * (anchor + 1000))]), 0.25);
}

function curveChart({ curve, choice, windows = [], axisOf, ...frame }) {
  const range = rangeOfInterest(curve, choice?.at);
  const pieces = piecesWithin(curve, range);
  const highest = extent([choice?.cost, ...pieces.flat().map(([, cost]) => cost)])[1];
  const plot = chart({
    ...frame,
    across: axisOf(range),
    up: [0, highest > 1e-6 ? highest * 1.2 : 1],
  });
  const { x, y, box } = plot;
  const band = (kind, [from, to]) => {
    const [left, right] = [x(Math.max(from, range[0])), x(Math.min(to ?? Infinity, range[1]))];
    if (right < left) return [];
    const shape = {
      x: left,
      y: box.top,
      width: Math.max(1, right - left),
      height: box.bottom - box.top,
    };
    const isWide = right - left > 6.5 * kind.length;
    const [middle, top] = [(left + right) / 2, box.top + (isWide ? 13 : 30)];
    const text = (isWide || right - left > 13) && kind;
    return svg(
      "g",
      { class: `band ${kind}` },
      svg("rect", shape),
      svg(
        "text",
        {
          transform: isWide
            ? `translate(${middle} ${top})`
            : `translate(${middle + 3} ${top}) rotate(-90)`,
        },
        text,
      ),
    );
  };
  plot.node.prepend(
    svg(
      "g",
      {},
      windows.map((each) => band("window", each)),
      forbiddenStretches(pieces, range).map((each) => band("forbidden", each)),
    ),
  );
  const d = pieces.map((ends) => polyline(ends.map(([at, cost]) => [x(at), y(cost)]))).join("");
  plot.node.append(svg("path", { class: "curve", d }));
  if (choice) {
    const isAllowed = piecesWithin(curve, [choice.at - 1e-4, choice.at + 1e-4]).length > 0;
    const price = isAllowed ? `costs ${number(choice.cost)}` : "is not allowed";
    plot.node.append(
      svg("path", { class: "choice", d: `M${x(choice.at)} ${y(choice.cost)}V${box.bottom}` }),
    );
    markPoint(plot, [choice.at, choice.cost], `${choice.text} ${price}`);
  }
  return plot.node;
}

export function windowCurve(stop, visit, size) {
  return curveChart({
    ...size,
    label: "The cost of starting service, by time",
    curve: stop.curve,
    windows: stop.windows,
    axisOf: timeAxis,
    choice: visit && { at: visit.start, cost: visit.window_cost, text: timeText(visit.start) },
  });
}

export function legCurve(leg, size) {
  return curveChart({
    ...size,
    label: "The cost of the leg, by the time that it takes",
    curve: leg.curve,
    axisOf: (range) => ({ range, format: number }),
    choice: { at: leg.gap, cost: leg.travel_time_cost, text: durationText(leg.gap) },
  });
}

/** Whether time on this leg has a price at all. */
export function isPriced(leg) {
  return leg.curve.some(([, , cost, slope]) => cost > 0 || slope !== 0);
}
