// Every node at once: a dot at its two gains, coloured by its path and sized by its power.

import { el, legendEntry } from "./dom.js";
import { UNDRAWN, axis, colour, paintInside, plotCard, sideAxis } from "./plot.js";

const STEP_DB = 10;

/** The axis range, in whole steps so that the axes stand still while the estimates move. */
function extent(gains) {
  const known = gains.filter((gain) => gain != null);
  if (known.length === 0) return [0, STEP_DB];
  return [STEP_DB * Math.floor((Math.min(...known) - 2) / STEP_DB), STEP_DB * Math.ceil((Math.max(...known) + 2) / STEP_DB)];
}

export function createGainMap(parent) {
  let state = { nodes: [] };
  const paint = (plot) =>
    paintInside(plot, (context) => {
      const scale = devicePixelRatio * (state.nodes.length > 200 ? 0.6 : 1);
      context.globalAlpha = 0.75;
      for (const node of state.nodes) {
        // A link with no gain lies on its axis.
        const x = plot.valToPos(node.sink_snr_db ?? plot.scales.x.min, "x", true);
        const y = plot.valToPos(node.relay_snr_db ?? plot.scales.y.min, "y", true);
        context.fillStyle = paths[node.relay_share >= 0.5 ? 1 : 0];
        context.beginPath();
        context.arc(x, y, scale * (2.5 + 5 * Math.sqrt(node.power_mw / state.node_limit_mw)), 0, 2 * Math.PI);
        context.fill();
      }
    });
  const paths = [colour("main"), colour("relay")];
  const exactly = (plot, min, max) => [min ?? 0, max ?? STEP_DB];
  const { plot, legend, destroy } = plotCard(parent, "Gains", {
    scales: { x: { time: false, range: exactly }, y: { range: exactly } },
    axes: [axis({ size: 20, label: "to the sink (dB)" }), sideAxis({ label: "to the relay (dB)" })],
    series: [{}, UNDRAWN],
    hooks: { draw: [paint] },
  });
  legend.append(
    legendEntry("block main", "mostly direct"),
    legendEntry("block relay", "mostly relayed"),
    el("span", "muted", "size: power"));

  function show(rounds, latest) {
    state = latest;
    plot.setData(["sink_snr_db", "relay_snr_db"].map((key) => extent(state.nodes.map((node) => node[key]))));
  }

  return { show, destroy };
}
