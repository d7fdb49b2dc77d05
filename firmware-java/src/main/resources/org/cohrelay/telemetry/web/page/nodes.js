// The table of nodes: sorted, searched, and drawn one page at a time however many there are.

import { NONE, bar, byId, count, el, figure, name } from "./dom.js";

const PAGE_ROWS = 16;
const inOrder = new Intl.Collator("en", { numeric: true }).compare;

const gain = (db) => [db === null ? "no link" : db.toFixed(1)];

function absence(node) {
  if (node.missing) return [el("b", "lost", " missing")];
  return node.faint ? [el("b", "degraded", " faint")] : [];
}

const COLUMNS = [
  { key: "id", title: "Id", cell: (id, node) => [name(id), ...absence(node)] },
  { key: "sink_snr_db", title: "Gain to sink (dB)", cell: gain },
  { key: "relay_snr_db", title: "Gain to relay (dB)", cell: gain },
  { key: "power_mw", title: "Power (mW)", cell: (mw) => [figure(mw), bar(mw / limitMw, "main")] },
  { key: "relay_share", title: "Through relay", cell: (fraction) => [`${Math.round(100 * fraction)} %`, bar(fraction, "relay")] },
  { key: "missed", title: "Rounds missed", cell: (rounds) => [count(rounds)] },
];

let nodes = [];
let limitMw = 1;
let sortKey = "id";
let direction = 1;
let page = 0;

function compare(a, b) {
  if (sortKey === "id") return direction * inOrder(a.id, b.id);
  return direction * ((a[sortKey] ?? -Infinity) - (b[sortKey] ?? -Infinity)) || inOrder(a.id, b.id);
}

const row = (node) =>
  el("tr", "", ...COLUMNS.map(({ key, cell }) => el("td", "", ...(key in node ? cell(node[key], node) : [NONE]))));

function draw() {
  const wanted = byId("filter").value.trim().toLowerCase();
  const found = nodes.filter(({ id }) => id.toLowerCase().includes(wanted)).sort(compare);
  const lastPage = Math.max(0, Math.ceil(found.length / PAGE_ROWS) - 1);
  const current = Math.min(page, lastPage);
  const first = current * PAGE_ROWS;
  const shown = found.slice(first, first + PAGE_ROWS);
  byId("nodes").tBodies[0].replaceChildren(...shown.map(row));
  byId("range").textContent = shown.length ? `${first + 1} to ${first + shown.length} of ${count(found.length)}` : "none";
  for (const [id, target] of [["previous", current - 1], ["next", current + 1]]) {
    byId(id).disabled = target < 0 || target > lastPage;
    byId(id).onclick = () => goToPage(target);
  }
  headings.forEach((heading, i) => {
    if (COLUMNS[i].key === sortKey) heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
    else heading.removeAttribute("aria-sort");
  });
}

function goToPage(target) {
  page = target;
  draw();
}

const headings = COLUMNS.map(({ key, title }) => {
  const button = el("button", "", title);
  button.onclick = () => {
    direction = key === sortKey ? -direction : key === "id" ? 1 : -1;
    sortKey = key;
    goToPage(0);
  };
  return el("th", "", button);
});
byId("nodes").tHead.rows[0].append(...headings);
byId("filter").oninput = () => goToPage(0);

export function showNodes(state) {
  const missed = new Map(state.missed.map(({ id, rounds }) => [id, rounds]));
  const missing = new Set(state.latest?.missing);
  const faint = new Set(state.latest?.faint);
  const allocated = new Set(state.nodes.map(({ id }) => id));
  const leftOut = [...missing].filter((id) => !allocated.has(id)).map((id) => ({ id }));
  nodes = [...state.nodes, ...leftOut].map((node) => ({
    ...node,
    missing: missing.has(node.id),
    faint: faint.has(node.id),
    missed: missed.get(node.id) ?? 0,
  }));
  limitMw = state.node_limit_mw;
  draw();
}
