// Names and route numbers in a drawing, each where it covers the least.
import { svg } from "./dom.js";

const cellPixels = 4;
const [lineWeight, signWeight, labelWeight] = [1, 20, 1000];

export class Labels {
  #used = new Map();

  /** `view.shows(pixel)` says what is inside the drawing. */
  constructor(view) {
    this.view = view;
  }

  avoidLine(pixels) {
    pixels.slice(1).forEach(([x, y], at) => {
      const [dx, dy] = [pixels[at][0] - x, pixels[at][1] - y];
      const steps = Math.min(300, Math.hypot(dx, dy) / cellPixels);
      for (let step = 0; step < steps; step++) {
        this.#use([x + (dx * step) / steps, y + (dy * step) / steps, 0, 0], lineWeight);
      }
    });
  }

  avoidSign([x, y]) {
    this.#use([x - 4, y - 4, 8, 8], signWeight);
  }

  /** On the longest leg that has room, with `margin` pixels around it. */
  routeNumber(route, pixels, margin) {
    const width = 10 + 7 * String(route.number).length;
    const boxes = pixels
      .slice(1)
      .map(([x, y], at) => [
        (x + pixels[at][0]) / 2,
        (y + pixels[at][1]) / 2,
        Math.hypot(x - pixels[at][0], y - pixels[at][1]),
      ])
      .filter((middle) => this.view.shows(middle))
      .sort((a, b) => b[2] - a[2])
      .slice(0, 3)
      .map(([x, y]) => [
        x - width / 2 - margin,
        y - 8 - margin,
        width + 2 * margin,
        16 + 2 * margin,
      ]);
    const box = boxes.find((each) => this.#weight(each) < labelWeight);
    if (!box) return undefined;
    this.#use(box, labelWeight);
    const [x, y] = [box[0] + margin, box[1] + margin];
    return svg(
      "g",
      { class: "route-number" },
      svg("rect", { x, y, width, height: 16, rx: 4, fill: route.colour }),
      svg("text", { x: x + width / 2, y: y + 12 }, route.number),
    );
  }

  /** Nothing if there is no room. */
  name([x, y], text, kind) {
    const width = 5.9 * text.length;
    const [right, left, centred] = [x + 10, x - 10 - width, x - width / 2];
    const corners = [
      [right, y - 5],
      [left, y - 5],
      [centred, y + 10],
      [centred, y - 19],
      [right - 4, y + 8],
      [left + 4, y + 8],
      [right - 4, y - 17],
      [left + 4, y - 17],
    ];
    const [best] = corners
      .filter(
        ([boxX, boxY]) =>
          this.view.shows([boxX, boxY]) && this.view.shows([boxX + width, boxY + 9]),
      )
      .map((corner) => ({
        box: [...corner, width, 9],
        weight: this.#weight([...corner, width, 9]),
      }))
      .sort((a, b) => a.weight - b.weight);
    if (!best || best.weight >= labelWeight) return undefined;
    this.#use(best.box, labelWeight);
    return svg(
      "text",
      { class: `${kind} middle`, x: best.box[0] + width / 2, y: best.box[1] + 9 },
      text,
    );
  }

  *#cells([left, top, width, height]) {
    for (let x = Math.floor(left / cellPixels); x * cellPixels <= left + width; x++) {
      for (let y = Math.floor(top / cellPixels); y * cellPixels <= top + height; y++)
        yield x * 65536 + y;
    }
  }

  #use(box, weight) {
    for (const cell of this.#cells(box))
      this.#used.set(cell, Math.max(weight, this.#used.get(cell) ?? 0));
  }

  #weight(box) {
    let sum = 0;
    for (const cell of this.#cells(box)) sum += this.#used.get(cell) ?? 0;
    return sum;
  }
}
