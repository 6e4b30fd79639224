// What the explorer offers and says about an event.

import { via } from "../event/legs.js";
import { estimateOf, towerAt } from "../event/wording.js";
import { svg } from "../ui/dom.js";
import { length } from "../ui/format.js";
import { legend, stroke } from "../ui/legend.js";
import { frontSign } from "./waveform.js";
import { forkKm, spotOf, stationsOf, tapOf } from "./ways.js";

/** @import {Estimate, FaultEvent, Line, Plot} from "../gateway/types.js" */
/** @import {Spot} from "./ways.js" */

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
    ...candidates.flatMap((one) => {
      const place = estimateOf(one);
      return place ? [{ ...place, tap: one.tap }, ...one.alternatives] : one.alternatives;
    }),
  ];
  /** @type {Estimate[]} */
  const places = location ? [location] : [];
  for (const place of offered) {
    if (places.every((other) => place.tap !== other.tap || place.highKm < other.lowKm || other.highKm < place.lowKm)) {
      places.push(place);
    }
  }
  return places.filter((place) => place !== location);
}

/**
 * Where a place lies against the answer, and its tower.
 * @param {Spot} spot
 * @param {FaultEvent} event
 * @param {Line} line
 */
export function describeTrial(spot, event, line) {
  const tower = towerAt(via(line, tapOf(line, spot.way)?.id), spot.km);
  const against = event.location
    ? againstAnswer(spot, spotOf(line, event.location), line)
    : "No answer to compare with";
  return `${against}${tower ? `, near tower ${tower.name}` : ""}.`;
}

/**
 * @param {Spot} spot
 * @param {Spot} answer
 * @param {Line} line
 */
function againstAnswer(spot, answer, line) {
  const offKm = spot.km - answer.km;
  if (Math.min(spot.km, answer.km) > forkKm(line, spot.way, answer.way)) {
    return "On another leg than the answer";
  }
  return Math.abs(offKm) < 0.0005
    ? "At the answer"
    : `${length(Math.abs(offKm))} from the answer, towards ${stationsOf(line)[offKm > 0 ? spot.way : 0]}`;
}

/**
 * @param {boolean} fitted
 * @param {boolean} joints
 * @param {boolean} taps
 */
export function waveLegend(fitted, joints, taps) {
  /** @param {string} label */
  const letter = (label) => svg("text", { class: "echo-label", x: 6, y: 4.5, "text-anchor": "middle" }, label);
  return legend(
    [stroke("measured"), "Record, timed from its first front"],
    fitted && [stroke("modelled"), "Fitted model"],
    [frontSign(-1), "Picked front, pointing its way"],
    [letter("F"), "Echo from the fault"],
    [letter("R"), "From the remote end"],
    [letter("L"), "Round the whole line"],
    (joints || taps) && [letter("J"), taps ? "From a junction or joint" : "From a joint"],
    taps && [letter("T"), "From the end of another leg"],
  );
}
