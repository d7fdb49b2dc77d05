// Builds elements and formats text. Text only ever enters the page as text nodes.

export const byId = (id) => document.getElementById(id);

export function el(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

const MAX_NAME_LENGTH = 80;
const MAX_NAMED = 24;
const HIDDEN = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

/** Spells out characters that would not show, or would reorder the line. */
export const printable = (text) =>
  text.replace(HIDDEN, (hidden) => `\\u${hidden.codePointAt(0).toString(16).padStart(4, "0")}`);

/** An element for an untrusted station id, escaped and shortened. */
export function name(id) {
  const letters = [...printable(id)];
  return el("bdi", "", letters.slice(0, MAX_NAME_LENGTH).join("") + (letters.length > MAX_NAME_LENGTH ? "…" : ""));
}

/** A label and the first few ids, or nothing if there are none. */
export function named(label, className, ids) {
  if (ids.length === 0) return [];
  const more = ids.length > MAX_NAMED ? ` and ${count(ids.length - MAX_NAMED)} more` : "";
  return [el("b", className, label), ...ids.slice(0, MAX_NAMED).flatMap((id) => [" ", name(id)]), `${more} `];
}

export function bar(fraction, className) {
  const fill = el("div", "");
  fill.style.width = `${100 * Math.min(1, fraction)}%`;
  return el("div", `bar ${className}`, fill);
}

export const legendEntry = (keyClass, ...words) => el("span", "", el("i", `key ${keyClass}`), ...words);

export const NONE = "–";

export const count = (number) => number.toLocaleString("en");

export function figure(number, digits = 3) {
  if (number == null) return NONE;
  const size = Math.abs(number);
  if (size !== 0 && (size < 1e-4 || size >= 1e9)) return number.toExponential(digits - 1);
  const rounded = number.toPrecision(digits);
  return size === 0 || rounded.includes("e") ? String(Number(rounded)) : rounded;
}

/** Rounds a number to the second digit of its standard error. A count has no standard error. */
export function figureWithin(number, error) {
  if (number == null) return NONE;
  if (error === undefined || (Number.isInteger(number) && Math.abs(number) < 1e6)) return count(number);
  const digits = Math.floor(Math.log10(Math.abs(number))) - Math.floor(Math.log10(error)) + 2;
  return figure(number, Math.max(1, Math.min(12, digits || 1)));
}

export function duration(seconds) {
  if (seconds < 120) return `${Math.round(seconds)} s`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}
