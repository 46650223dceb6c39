import { svg } from "./dom.js";
import { number } from "./format.js";

/** [least, most] of the finite values. */
export function extent(values) {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  return least <= most ? [least, most] : [0, 0];
}

/** A range with a margin at each end, and never empty. */
export function widened([least, most], share) {
  const margin = most - least > 1e-6 ? (most - least) * share : Math.max(1, Math.abs(most) * 1e-9);
  return [least >= 0 ? Math.max(0, least - margin) : least - margin, most + margin];
}

export function linear([least, most], [start, end]) {
  return (value) => start + ((value - least) / (most - least)) * (end - start);
}

export function roundStep(atLeast) {
  const power = 10 ** Math.floor(Math.log10(atLeast));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= atLeast * 0.999);
}

/** About `count` round values in the range, or fewer. */
export function ticks([least, most], count, step = roundStep) {
  const gap = step((most - least) / Math.max(1, count));
  const first = Math.ceil(least / gap);
  return Array.from({ length: Math.floor(most / gap) - first + 1 }, (_, at) => (first + at) * gap);
}

/** As many ticks as have room for their labels. */
export function spacedTicks(axis, pixels) {
  const labelWidth = 7 * axis.format(Math.round(axis.range[1])).length + 22;
  return ticks(axis.range, pixels / Math.max(48, labelWidth), axis.step);
}

export function polyline(points) {
  return points.map(([x, y], at) => `${at ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`).join("");
}

/** A value that holds from each point until the next, and at last until `end`. */
export function staircase(points, end) {
  return points.flatMap(([x, y], at) => [
    [x, y],
    [points[at + 1]?.[0] ?? end, y],
  ]);
}

/** Axes and a grid. `across` is {range, format, step, title}; `up` is the other range. */
export function chart({ width, height, label, across, up }) {
  const levels = ticks(up, Math.max(4, height / 40));
  const left = 12 + 6.5 * Math.max(2, ...levels.map((level) => number(level).length));
  const box = { left, right: width - 18, top: 10, bottom: height - (across.title ? 38 : 22) };
  const x = linear(across.range, [box.left, box.right]);
  const y = linear(up, [box.bottom, box.top]);
  const node = svg(
    "svg",
    { class: "chart", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label },
    levels.map((level) => [
      svg("path", { class: "grid", d: `M${box.left} ${y(level)}H${box.right}` }),
      svg("text", { x: box.left - 6, y: y(level) + 4, class: "end" }, number(level)),
    ]),
    spacedTicks(across, box.right - box.left).map((tick) => [
      svg("path", { class: "axis", d: `M${x(tick)} ${box.bottom}v4` }),
      svg("text", { x: x(tick), y: box.bottom + 16, class: "middle" }, across.format(tick)),
    ]),
    svg("path", { class: "axis", d: `M${box.left} ${box.bottom}H${box.right}` }),
    across.title &&
      svg("text", { x: (box.left + box.right) / 2, y: height - 4, class: "middle" }, across.title),
  );
  return { node, x, y, box };
}

/** A dot, with its text on the side that has room. */
export function markPoint(plot, [across, up], text) {
  const [x, y] = [plot.x(across), plot.y(up)];
  const onRight = x > (plot.box.left + plot.box.right) / 2;
  const place = { x: x + (onRight ? -7 : 7), y: y < plot.box.top + 16 ? y + 17 : y - 9 };
  plot.node.append(
    svg("circle", { class: "point", cx: x, cy: y, r: 4.5 }),
    svg("text", { ...place, class: `callout ${onRight ? "end" : ""}` }, text),
  );
}
