import { byId, fill, html } from "../dom.js";
import { stops, stopsById } from "./model.js";
import { chooseStop } from "./selection.js";

function stopsMatching(text) {
  const wanted = text.trim().toLowerCase();
  return wanted ? stops.filter((stop) => stop.id.toLowerCase().includes(wanted)) : [];
}

export function showFinder() {
  const field = byId("find");
  field.addEventListener("input", () => {
    field.setCustomValidity("");
    const suggestions = stopsMatching(field.value).slice(0, 12);
    fill(
      byId("matches"),
      suggestions.map((stop) => html("option", { value: stop.id })),
    );
    if (stopsById.has(field.value)) chooseStop(stopsById.get(field.value));
  });
  byId("finder").addEventListener("submit", (event) => {
    event.preventDefault();
    const stop = stopsById.get(field.value) ?? stopsMatching(field.value)[0];
    if (stop) chooseStop(stop);
    field.setCustomValidity(stop ? "" : "No stop has this in its name.");
    field.reportValidity();
  });
}
