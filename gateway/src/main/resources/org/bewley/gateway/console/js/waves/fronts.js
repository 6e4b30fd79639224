// The place that the first fronts at the two ends of a path give, by the recorders' clocks.

import { fixed } from "../ui/format.js";
import { travelledKm, travelUs } from "./echoes.js";

/** @import {FaultEvent, PlotRecord} from "../gateway/types.js" */
/** @import {Path} from "./ways.js" */

/** @typedef {{record: PlotRecord, timeUs: number}} Arrival a first front, on its record's time axis */

const USE_CURSORS = "The echo marks moved with the front; for a place, put the cursors on it and on an echo.";

/**
 * @param {FaultEvent} event
 * @param {Path} path
 * @param {Arrival} near at its start
 * @param {Arrival | undefined} far
 * @returns {{km?: number, remark: string}} the place along the path, if they give one
 */
export function placeByFronts(event, { sections, lengthKm }, near, far) {
  if (!far) {
    return { remark: `The far end has no record. ${USE_CURSORS}` };
  }
  const clocks = [near.record.clock, far.record.clock];
  const laterUs = apartUs(near.record.origin, far.record.origin) + near.timeUs - far.timeUs;
  const crossingUs = travelUs(sections, lengthKm);
  if (clocks.includes("UNLOCKED") || event.warnings.some(({ code }) => code === "CLOCK_OFFSET")) {
    return { remark: `The clocks cannot be trusted. ${USE_CURSORS}` };
  }
  if (Math.abs(laterUs) > crossingUs) {
    return { remark: `By the clocks, the fronts are further apart than a wave takes along the line. ${USE_CURSORS}` };
  }
  const [first, second] = (laterUs > 0 ? [far, near] : [near, far]).map(({ record }) => record.station);
  return {
    km: travelledKm(sections, (crossingUs + laterUs) / 2),
    remark:
      `Placed by the clocks: the front reached ${first} ${fixed(Math.abs(laterUs), 2)} µs before ${second}.` +
      (clocks.includes("UNKNOWN") ? " Not both records say that their clock was locked, so check the echoes." : ""),
  };
}

/**
 * A Date holds only milliseconds, so the fractions of a second are taken from the text.
 * @param {string} iso
 * @param {string} since
 */
function apartUs(iso, since) {
  const [one, other] = [iso, since].map((time) => {
    const [whole, fraction = "0"] = time.replace("Z", "").split(".");
    return { ms: Date.parse(`${whole}Z`), us: 1e6 * Number(`0.${fraction}`) };
  });
  return 1000 * (one.ms - other.ms) + one.us - other.us;
}
