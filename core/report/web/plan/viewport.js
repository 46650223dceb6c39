// Which part of a plane a node shows, and the gestures and keys that move it.
import { extent } from "../chart.js";

export class Viewport {
  #pointers = new Map();
  #travelled = 0;
  #frame = 0;

  /** `tap` gets the pixel of a click that was no drag. */
  constructor(node, { draw, tap }) {
    Object.assign(this, { node, draw, centre: [0, 0], scale: 1, homeScale: 1, home: [] });
    this.measure();
    node.addEventListener("pointerdown", (event) => this.#press(event));
    node.addEventListener("pointermove", (event) => this.#drag(event));
    for (const end of ["pointerup", "pointercancel"]) {
      node.addEventListener(end, (event) => this.#pointers.delete(event.pointerId));
    }
    node.addEventListener("click", (event) => this.#travelled < 6 && tap(this.pixelOf(event)));
    node.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    node.addEventListener("keydown", (event) => this.#key(event));
  }

  measure() {
    this.width = this.node.clientWidth;
    this.height = this.node.clientHeight;
  }

  pixelOf(event) {
    const box = this.node.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  }

  toPixel([x, y]) {
    return [
      this.width / 2 + (x - this.centre[0]) * this.scale,
      this.height / 2 - (y - this.centre[1]) * this.scale,
    ];
  }

  shows([x, y]) {
    return x >= 0 && x <= this.width && y >= 0 && y <= this.height;
  }

  fit(points) {
    const [left, right] = extent(points.map(([x]) => x));
    const [bottom, top] = extent(points.map(([, y]) => y));
    const scale = Math.min((this.width - 70) / (right - left), (this.height - 84) / (top - bottom));
    if (Number.isFinite(scale) && scale > 0) this.scale = scale;
    this.centre = [(left + right) / 2, (bottom + top) / 2];
    this.redraw();
  }

  /** Fits these points, and makes that the view which "0" returns to. */
  setHome(points) {
    this.home = points;
    this.fit(points);
    this.homeScale = this.scale;
  }

  pan(right, down) {
    this.centre = [this.centre[0] - right / this.scale, this.centre[1] + down / this.scale];
    this.redraw();
  }

  /** What lies under the given pixel stays there. */
  zoom(factor, [x, y] = [this.width / 2, this.height / 2]) {
    this.pan(this.width / 2 - x, this.height / 2 - y);
    this.scale = Math.min(Math.max(this.scale * factor, this.homeScale / 2), this.homeScale * 1e4);
    this.pan(x - this.width / 2, y - this.height / 2);
  }

  redraw() {
    if (this.#frame) return;
    this.#frame = requestAnimationFrame(() => {
      this.#frame = 0;
      this.draw();
    });
  }

  #press(event) {
    if (event.button !== 0) return;
    if (this.#pointers.size === 0) this.#travelled = 0;
    this.#pointers.set(event.pointerId, this.pixelOf(event));
    this.node.setPointerCapture(event.pointerId);
  }

  #drag(event) {
    const before = this.#pointers.get(event.pointerId);
    if (!before) return;
    const now = this.pixelOf(event);
    const other = [...this.#pointers.values()].find((pixel) => pixel !== before);
    const apart = (a, b) => Math.max(1, Math.hypot(a[0] - b[0], a[1] - b[1]));
    this.#pointers.set(event.pointerId, now);
    this.#travelled += apart(now, before);
    if (other) this.zoom(apart(now, other) / apart(before, other), other);
    else this.pan(now[0] - before[0], now[1] - before[1]);
  }

  // Until the map has been clicked, the wheel scrolls the page past it.
  #wheel(event) {
    if (!event.ctrlKey && document.activeElement !== this.node) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    this.zoom(2 ** (-pixels / 250), this.pixelOf(event));
  }

  #key(event) {
    const action = {
      ArrowLeft: () => this.pan(60, 0),
      ArrowRight: () => this.pan(-60, 0),
      ArrowUp: () => this.pan(0, 60),
      ArrowDown: () => this.pan(0, -60),
      "+": () => this.zoom(1.5),
      "=": () => this.zoom(1.5),
      "-": () => this.zoom(1 / 1.5),
      0: () => this.fit(this.home),
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }
}
