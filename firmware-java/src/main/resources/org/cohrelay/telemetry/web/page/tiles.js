// The latest round, in large figures.

import { NONE, bar, byId, count, el, figure, figureWithin } from "./dom.js";

const tile = (title, value, unit, ...below) =>
  el("div", "card tile", el("h2", "", title), el("strong", "", value), el("span", "muted", unit), ...below);

const remark = (...parts) => el("p", "", parts.filter(Boolean).join(" · "));

function valueTile(name, { values, standard_errors: errors, truth }) {
  const error = errors?.[name];
  const exact = values && truth?.[name] != null && `true ${figureWithin(truth[name], error)}`;
  return tile(name, figureWithin(values?.[name], error), "", remark(error != null && `± ${figure(error, 2)}`, exact));
}

function powerTile(title, power, limit, className) {
  const meter = bar((power ?? 0) / limit, className);
  return tile(title, figure(power), " mW", meter, remark(`limit ${figure(limit)} mW`));
}

export function showTiles(state) {
  const latest = state.latest ?? {};
  const missing = latest.missing?.length;
  byId("tiles").replaceChildren(
    ...state.functions.filter(({ bins }) => !bins).map(({ name }) => valueTile(name, latest)),
    tile(
      "Readings",
      latest.values ? count(latest.nodes) : NONE,
      "",
      remark(missing ? `${count(missing)} missing` : "none missing",
        latest.faint?.length && `${count(latest.faint.length)} faint`,
        latest.clipped && `${latest.clipped} clipped`)),
    tile("Measured MSE", figure(latest.measured_mse), "", remark(`predicted ${figure(latest.predicted_mse)}`)),
    powerTile("Mean node power", latest.node_power_mw, state.node_limit_mw, "main"),
    powerTile("Relay power", latest.relay_power_mw, state.relay_limit_mw, "relay"));
}
