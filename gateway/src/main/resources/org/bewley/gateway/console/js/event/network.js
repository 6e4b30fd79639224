// Where an event lies in the network, and how well each station's arrival time fits that place.

import { networkFigure, stationMark } from "../network/figure.js";
import { groupsOf } from "../network/graph.js";
import { el } from "../ui/dom.js";
import { offset } from "../ui/format.js";
import { diamond, legend } from "../ui/legend.js";
import { badge, card, table } from "../ui/parts.js";

/** @import {FaultEvent, Network} from "../gateway/types.js" */
/** @import {Witness} from "../network/figure.js" */

const RESIDUAL = "residualUs:";
const LEFT_OUT = "leftOut:";

/**
 * Whether the event has more to show than its own line's two ends.
 * @param {FaultEvent} event
 */
export function spansNetwork(event) {
  return event.candidates.some(
    ({ method, status }) => method === "network" && status !== "NOT_APPLICABLE" && status !== "PENDING",
  );
}

/**
 * @param {FaultEvent} event
 * @param {FaultEvent} fault the event itself, or the one that caused it
 * @param {Network | null} network
 */
export function networkCard(event, fault, network) {
  const group = groupsOf(network?.lines ?? []).find((nodes) =>
    nodes.some((node) => node.edges.some((edge) => edge.line === event.line)),
  );
  if (!group) {
    return null;
  }
  const witnesses = witnessesOf(fault);
  return card(
    {
      title: "Network",
      class: "screen-only",
      hint: "A residual is how much later the front reached a station than a fault at this place explains.",
    },
    el(
      "div",
      { class: "columns" },
      el(
        "div",
        {},
        networkFigure(group, [fault], witnesses),
        legend(
          fault.location !== null && [diamond("answer-mark"), "The fault"],
          Boolean(fault.location?.alternatives.length) && [diamond("other-mark"), "Also possible"],
          [stationMark("witness"), "Saw it"],
          witnesses.some((one) => one.leftOut) && [stationMark("left-out"), "Left out"],
          [stationMark("quiet"), "No record"],
        ),
      ),
      table(witnesses, [
        { title: "Station", cell: (one) => one.station },
        {
          title: "Residual",
          class: "number",
          cell: (one) => (one.residualUs === null ? "Not timed" : offset(one.residualUs)),
        },
        {
          title: "Used",
          cell: (one) =>
            one.leftOut ? badge("caution", "Left out: check its clock") : one.residualUs === null ? "No" : "Yes",
        },
      ]),
    ),
  );
}

/**
 * @param {FaultEvent} event
 * @returns {Witness[]}
 */
function witnessesOf(event) {
  const figures = event.candidates.find(({ method }) => method === "network")?.evidence.figures ?? {};
  const timed = Object.keys(figures).flatMap((name) =>
    name.startsWith(RESIDUAL) ? [name.slice(RESIDUAL.length)] : [],
  );
  return [...new Set([...timed, ...event.records.map((record) => record.station)])].map((station) => ({
    station,
    residualUs: figures[RESIDUAL + station] ?? null,
    leftOut: LEFT_OUT + station in figures,
  }));
}
