// What the explorer offers and says about an event.

import { estimateOf, towerAt } from "../event/wording.js";
import { svg } from "../ui/dom.js";
import { length } from "../ui/format.js";
import { legend, stroke } from "../ui/legend.js";
import { frontSign } from "./waveform.js";

/** @import {Estimate, FaultEvent, Plot} from "../gateway/types.js" */

/**
 * The methods that picked fronts, the one with most first.
 * @param {Plot} plot
 */
export function pickersOf({ records }) {
  const picks = records.flatMap((record) => record.fronts.map((front) => front.method));
  /** @param {string} method */
  const number = (method) => picks.filter((one) => one === method).length;
  return [...new Set(picks)].sort((a, b) => number(b) - number(a));
}

/**
 * Other places worth a try: the answer's alternatives, and the methods' places that lie apart from all before them.
 * @param {FaultEvent} event
 */
export function alternativesOf({ location, candidates }) {
  const offered = [
    ...(location?.alternatives ?? []),
    ...candidates.flatMap((one) => [estimateOf(one) ?? [], one.alternatives].flat()),
  ];
  /** @type {Estimate[]} */
  const places = location ? [location] : [];
  for (const place of offered) {
    if (places.every((other) => place.highKm < other.lowKm || other.highKm < place.lowKm)) {
      places.push(place);
    }
  }
  return places.filter((place) => place !== location);
}

/**
 * @param {number} km
 * @param {{event: FaultEvent, plot: Plot}} data
 */
export function describeTrial(km, { event, plot }) {
  const tower = towerAt(plot.line, km);
  const offKm = event.location && km - event.location.distanceKm;
  const towards =
    offKm && `${length(Math.abs(offKm))} from the answer, towards ${plot.line.terminals[offKm > 0 ? 1 : 0].station}`;
  return `${offKm === 0 ? "At the answer" : (towards ?? "A trial place")}${tower ? `, near tower ${tower.name}` : ""}.`;
}

/**
 * @param {boolean} fitted
 * @param {boolean} joints
 */
export function waveLegend(fitted, joints) {
  /** @param {string} label */
  const letter = (label) => svg("text", { class: "echo-label", x: 6, y: 4.5, "text-anchor": "middle" }, label);
  return legend(
    [stroke("measured"), "Record, timed from its first front"],
    fitted && [stroke("modelled"), "Fitted model"],
    [frontSign(-1), "Picked front, pointing its way"],
    [letter("F"), "Echo from the fault"],
    [letter("R"), "From the remote end"],
    [letter("L"), "Round the whole line"],
    joints && [letter("J"), "From a joint"],
  );
}
