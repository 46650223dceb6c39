// Pages are built from nodes and never from markup, so users' text stays text.

function appendAll(node, children) {
  for (const child of children.flat(Infinity)) {
    if (child || child === 0) node.append(child);
  }
  return node;
}

function furnish(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== false && value !== undefined) node.setAttribute(name, value);
  }
  return appendAll(node, children);
}

/** An attribute that is a function listens to the event of its name. */
export function html(tag, attributes = {}, ...children) {
  return furnish(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return furnish(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function byId(id) {
  return document.getElementById(id);
}

export function fill(node, ...children) {
  node.replaceChildren();
  return appendAll(node, children);
}

export function pageData() {
  return JSON.parse(byId("data").textContent);
}

/** A headline figure, for a list of class "tiles". */
export function tile(label, value, note = "") {
  return html(
    "div",
    {},
    html("dt", {}, label),
    html("dd", {}, value, " ", html("small", {}, note)),
  );
}

/** `mood` is good, warn, bad, busy or idle. The style sheet gives each a sign beside its colour. */
export function badge(mood, text) {
  return html("span", { class: `badge ${mood}` }, text);
}

export function meter(share, label) {
  const percent = Math.round(100 * Math.min(1, share));
  return html(
    "span",
    { class: "meter", role: "meter", "aria-label": label, "aria-valuenow": percent },
    html("span", { style: `width: ${percent}%` }),
  );
}

/** Each column is [heading, its cell for a row, class]. */
export function table(columns, rows, attributesOf = () => ({})) {
  const headings = columns.map(([name, , kind]) => html("th", { scope: "col", class: kind }, name));
  const line = (row) =>
    html(
      "tr",
      attributesOf(row),
      columns.map(([, cell, kind]) => html("td", { class: kind }, cell(row))),
    );
  return html(
    "div",
    { class: "scroll" },
    html(
      "table",
      {},
      html("thead", {}, html("tr", {}, headings)),
      html("tbody", {}, rows.map(line)),
    ),
  );
}
