// What every chart shares: a card, a uPlot that follows its width, and the page's colours.

import { el, figure } from "./dom.js";

const FONT = "11px system-ui, sans-serif";

export const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

/** With as many digits as it takes to tell neighbouring ticks apart. */
function tickLabels(plot, ticks) {
  for (let digits = 3; ; digits++) {
    const rounded = ticks.map((tick) => Number(tick.toPrecision(digits)));
    const close = rounded.every((tick, i) => Math.abs(tick - ticks[i]) <= Math.abs(ticks[1] - ticks[0]) / 100);
    if (close || digits === 15 || ticks.length < 2) {
      return rounded.map((tick) => figure(tick, digits).replace(/(\.\d*?)0*(e|$)/, "$1$2").replace(/\.(e|$)/, "$1"));
    }
  }
}

export const axis = (more) => ({
  stroke: colour("muted"),
  font: FONT,
  labelFont: FONT,
  labelSize: 16,
  gap: 4,
  ticks: { show: false },
  grid: { stroke: colour("line"), width: 1 },
  values: tickLabels,
  ...more,
});

export const sideAxis = (more) =>
  axis({ size: (plot, labels) => Math.max(40, 10 + 7 * Math.max(0, ...(labels ?? []).map((label) => label.length))), ...more });

export const WHOLE_STEPS = Array.from({ length: 42 }, (unused, i) => [1, 2, 5][i % 3] * 10 ** Math.floor(i / 3));

export const roundAxis = () =>
  axis({ size: 20, label: "round", grid: { show: false }, incrs: WHOLE_STEPS, space: 64 });

/** Each round has a column of the chart to itself. */
export const roundScale = { time: false, range: ({ data: [rounds] }) => [(rounds[0] ?? 1) - 0.5, (rounds.at(-1) ?? 1) + 0.5] };

export const fromZero = (plot, min, max) => [0, max > 0 ? 1.08 * max : 1];

/** uPlot draws nothing of this series, and only takes the scales from it. */
export const UNDRAWN = { paths: () => null, points: { show: false } };

/** Runs `paint(context)` within the axes. */
export function paintInside(plot, paint) {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  paint(ctx);
  ctx.restore();
}

/** Fills the rectangle between two points of the data, on whole pixels so that neighbours leave no seam. */
export function fillBetween(plot, [x0, x1], [y0, y1]) {
  const [left, right] = [x0, x1].map((x) => Math.round(plot.valToPos(x, "x", true)));
  const [bottom, top] = [y0, y1].map((y) => Math.round(plot.valToPos(y, "y", true)));
  plot.ctx.fillRect(left, top, Math.max(1, right - left), Math.max(1, bottom - top));
}

export function shadeLostRounds(plot, rounds) {
  paintInside(plot, (context) => {
    context.fillStyle = colour("lost");
    context.globalAlpha = 0.14;
    for (const { round } of rounds.filter(({ status }) => status === "lost")) {
      fillBetween(plot, [round - 0.5, round + 0.5], [plot.scales.y.min, plot.scales.y.max]);
    }
  });
}

export function plotCard(parent, title, options) {
  const legend = el("span", "legend");
  const area = el("div", "plot");
  const card = el("section", "card", el("div", "heading", el("h2", "", title), legend), area);
  area.setAttribute("role", "img");
  area.setAttribute("aria-label", `Chart: ${title}`);
  parent.append(card);
  const size = () => ({ width: area.clientWidth, height: area.clientHeight });
  const defaults = { ...size(), padding: [8, 12, 0, 0], legend: { show: false }, cursor: { show: false } };
  const plot = new uPlot({ ...defaults, ...options }, options.series.map(() => []), area);
  const resizing = new ResizeObserver(() => plot.setSize(size()));
  resizing.observe(area);
  const destroy = () => {
    resizing.disconnect();
    plot.destroy();
    card.remove();
  };
  return { plot, legend, destroy };
}
