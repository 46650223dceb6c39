const twoDecimals = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const twoDigits = new Intl.NumberFormat("en", { maximumSignificantDigits: 2 });

/** At most two decimals, unless the value would then look like 0. JSON has null for infinity. */
export function number(value) {
  if (value === null || !Number.isFinite(value)) return "∞";
  if (Math.abs(value) < 1e-6) return "0";
  return (Math.abs(value) < 0.1 ? twoDigits : twoDecimals).format(value);
}

export function counted(count, noun) {
  return `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Minutes after midnight as "08:30". Hours may pass 24. */
export function clock(minutes) {
  const whole = Math.round(minutes);
  const padded = (part) => String(part).padStart(2, "0");
  return `${padded(Math.floor(whole / 60))}:${padded(whole % 60)}`;
}

export function shortened(text, length) {
  const characters = [...text];
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : text;
}
