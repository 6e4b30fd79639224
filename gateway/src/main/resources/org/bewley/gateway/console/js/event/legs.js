// The legs of a tapped line. A distance runs from the first terminal along the way to the place, into its tap.

/** @import {Estimate, FaultEvent, Line} from "../gateway/types.js" */

/**
 * The way from the first terminal to the end of a tap, as a line without taps. Without a tap, the line itself.
 * @param {Line} line
 * @param {string | undefined} tapId
 * @returns {Line}
 */
export function via(line, tapId) {
  const tap = line.taps?.find(({ id }) => id === tapId);
  if (!tap) {
    return line;
  }
  const trunk = line.sections
    .filter((section) => section.fromKm < tap.atKm)
    .map((section) => ({ ...section, toKm: Math.min(section.toKm, tap.atKm) }));
  return {
    ...line,
    lengthKm: tap.sections[tap.sections.length - 1].toKm,
    sections: [...trunk, ...tap.sections],
    terminals: [line.terminals[0], tap.terminal],
    towers: [
      ...line.towers.filter((tower) => tower.km <= tap.atKm),
      ...tap.towers.map((tower) => ({ ...tower, km: tower.km + tap.atKm })),
    ],
    taps: [],
  };
}

/**
 * The event without the places that are off the way to its own, which a drawing of that way would put wrongly.
 * @param {FaultEvent} event
 * @param {Line} line
 * @returns {FaultEvent}
 */
export function alongItsWay(event, line) {
  const tap = line.taps?.find(({ id }) => id === event.location?.tap);
  /** @param {{tap?: string, distanceKm: number | null}} place */
  const onWay = (place) => place.tap === tap?.id || (!place.tap && (place.distanceKm ?? 0) <= (tap?.atKm ?? 0));
  /**
   * @template {{alternatives: Estimate[]}} Answer
   * @param {Answer} answer
   */
  const narrowed = (answer) => ({ ...answer, alternatives: answer.alternatives.filter(onWay) });
  return {
    ...event,
    location: event.location && narrowed(event.location),
    candidates: event.candidates.filter(onWay).map(narrowed),
  };
}
