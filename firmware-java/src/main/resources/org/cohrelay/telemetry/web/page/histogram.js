// Two views of a histogram: its bins by round as a heat map, and the latest round's as bars.

import { count, el, legendEntry } from "./dom.js";
import {
  UNDRAWN, WHOLE_STEPS, axis, colour, fillBetween, fromZero, paintInside, plotCard, roundAxis, roundScale,
  shadeLostRounds, sideAxis,
} from "./plot.js";

const edges = ({ low, high, bins }, bin, inset = 0) =>
  [bin + inset, bin + 1 - inset].map((place) => low + (place * (high - low)) / bins);

function heatMap(parent, histogram) {
  let rounds = [];
  let fullest = 1;
  const countsOf = ({ values }) => values?.[histogram.name] ?? [];
  const paint = (plot) => {
    shadeLostRounds(plot, rounds);
    paintInside(plot, (context) => {
      context.fillStyle = colour("main");
      for (const round of rounds) {
        countsOf(round).forEach((readings, bin) => {
          if (readings <= 0) return;
          context.globalAlpha = 0.08 + (0.92 * readings) / fullest;
          fillBetween(plot, [round.round - 0.5, round.round + 0.5], edges(histogram, bin));
        });
      }
    });
  };
  const { plot, legend, destroy } = plotCard(parent, histogram.name, {
    scales: { x: roundScale, y: { range: () => [histogram.low, histogram.high] } },
    axes: [roundAxis(), sideAxis({ grid: { show: false } })],
    series: [{}, UNDRAWN],
    hooks: { draw: [paint] },
  });

  function show(shown) {
    rounds = shown;
    fullest = Math.max(1, ...rounds.map((round) => Math.max(...countsOf(round))));
    legend.replaceChildren(legendEntry("block main", "full colour: ", el("b", "", count(fullest)), " readings in a bin"));
    plot.setData([rounds.map(({ round }) => round), rounds.map(() => histogram.low)]);
  }

  return { show, destroy };
}

function bars(parent, histogram, simulated) {
  let counts = [];
  let truth = [];
  const paint = (plot) =>
    paintInside(plot, (context) => {
      context.fillStyle = colour("main");
      counts.forEach((readings, bin) => readings > 0 && fillBetween(plot, edges(histogram, bin, 0.12), [0, readings]));
      context.fillStyle = colour("second");
      const half = plot.scales.y.max / 110;
      truth.forEach((readings, bin) => fillBetween(plot, edges(histogram, bin, 0.04), [readings - half, readings + half]));
    });
  const { plot, legend, destroy } = plotCard(parent, `${histogram.name}, latest`, {
    scales: { x: { time: false, range: () => [histogram.low, histogram.high] }, y: { range: fromZero } },
    axes: [axis({ size: 20, label: "reading", grid: { show: false }, space: 64 }), sideAxis({ incrs: WHOLE_STEPS })],
    series: [{}, UNDRAWN],
    hooks: { draw: [paint] },
  });
  legend.append(legendEntry("block main", "over the air"), ...(simulated ? [legendEntry("second", "truth")] : []));

  function show(rounds) {
    counts = rounds.at(-1)?.values?.[histogram.name] ?? [];
    truth = rounds.at(-1)?.truth?.[histogram.name] ?? [];
    plot.setData([[histogram.low, histogram.high], [0, Math.max(1, ...counts, ...truth)]]);
  }

  return { show, destroy };
}

export const createHistogram = (parent, histogram, simulated) =>
  [heatMap(parent, histogram), bars(parent, histogram, simulated)];
