// The serial ports and the stations on them.

import { byId, count, el, name, named, printable } from "./dom.js";

const FAULT_COUNTS = ["crc_errors", "retransmissions", "garbage_bytes", "reopens"];

function row(port) {
  const answering = port.stations.filter((station) => station.answering).length;
  const whole = answering > 0 && answering === port.stations.length;
  return el("tr", "",
    el("td", "", name(port.name), ...(port.open ? [] : [el("b", "lost", " closed")])),
    el("td", whole ? "" : "lost", `${count(answering)} of ${count(port.stations.length)}`),
    ...FAULT_COUNTS.map((key) => el("td", port[key] > 0 ? "degraded" : "", count(port[key]))));
}

export function showPorts(ports) {
  const silent = ports.flatMap((port) => port.stations).filter((station) => !station.answering);
  const faults = ports.filter((port) => port.fault).map((port) => el("p", "lost", printable(`${port.name}: ${port.fault}.`)));
  byId("serial").hidden = ports.length === 0;
  byId("ports").replaceChildren(...ports.map(row));
  byId("trouble").replaceChildren(el("p", "", ...named("Not answering", "lost", silent.map(({ id }) => id))), ...faults);
}
