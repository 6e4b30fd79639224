// How events and lines are named, the same on every page.

import { path } from "../gateway/api.js";
import { el } from "../ui/dom.js";
import { distance, interval, short, words } from "../ui/format.js";
import { icon } from "../ui/icons.js";
import { via } from "./legs.js";

/** @import {Candidate, Estimate, FaultEvent, Line, Place, Review, Verdict} from "../gateway/types.js" */
/** @import {Icon} from "../ui/icons.js" */

/** @type {Record<Verdict, {name: string, icon: Icon, meaning: string}>} */
export const VERDICTS = {
  LINE_FAULT: { name: "Line fault", icon: "bolt", meaning: "A flashover or short circuit on this line." },
  DISTURBANCE: {
    name: "Disturbance",
    icon: "surge",
    meaning: "A surge on the line without flashover, such as lightning.",
  },
  EXTERNAL_FAULT: {
    name: "External fault",
    icon: "beyond",
    meaning: "It lies in or behind a station, so this line needs no patrol.",
  },
  UNDETERMINED: {
    name: "Undetermined",
    icon: "unknown",
    meaning: "The records do not tell whether this was a fault or a passing surge.",
  },
  NO_EVENT: { name: "No event", icon: "nothing", meaning: "The records show nothing above their noise." },
};

/**
 * The verdicts that may need a crew.
 * @type {Verdict[]}
 */
export const ALARMING = ["LINE_FAULT", "UNDETERMINED"];

/**
 * @param {FaultEvent} event
 * @param {Review | undefined} review
 */
export function isAlarm(event, review) {
  return ALARMING.includes(event.verdict) && !review?.acknowledgement;
}

/**
 * Noise and faults elsewhere ask nothing of anybody.
 * @param {FaultEvent} event
 */
export function mayBeAcknowledged({ verdict }) {
  return verdict !== "NO_EVENT" && verdict !== "EXTERNAL_FAULT";
}

/**
 * The first methods have not said yet what this is.
 * @param {FaultEvent} event
 */
export function isTooEarly({ verdict, status }) {
  return verdict === "UNDETERMINED" && status === "PRELIMINARY";
}

/** @param {string} id */
export function eventLink(id) {
  return path`#/events/${id}`;
}

/** @param {string} id */
export function lineLink(id) {
  return `#/lines/${encodeURIComponent(id)}`;
}

/** @param {Line} line */
export function lineName(line) {
  return line.name ?? line.terminals.map((terminal) => terminal.station).join(" – ");
}

/** @param {Verdict} verdict */
export function verdictLabel(verdict) {
  return el("span", { class: "verdict" }, icon(VERDICTS[verdict].icon), VERDICTS[verdict].name);
}

/**
 * Whether its place is only the likeliest of several.
 * @param {FaultEvent} event
 */
export function isAmbiguous(event) {
  return event.warnings.some((warning) => warning.code === "AMBIGUOUS_PLACE");
}

/** @param {FaultEvent} event */
export function placeText(event) {
  const place = event.location;
  if (place && isAmbiguous(event)) {
    return `Possibly ${[place, ...place.alternatives].map(distance).join(" or ")} from ${place.fromStation}`;
  }
  if (place) {
    return `${distance(place)} from ${place.fromStation}${onTap(place)}`;
  }
  if (event.verdict === "EXTERNAL_FAULT") {
    return event.beyondStation ? `Beyond ${event.beyondStation}` : "Not on this line";
  }
  if (event.status === "PRELIMINARY") {
    return "Locating…";
  }
  return event.verdict === "NO_EVENT" ? "Nothing to locate" : "Not located";
}

/** @param {FaultEvent} event */
export function summary(event) {
  return isTooEarly(event) ? placeText(event) : `${VERDICTS[event.verdict].name} · ${placeText(event)}`;
}

/**
 * Its type and resistance, as far as they are known.
 * @param {FaultEvent} event
 */
export function faultKind(event) {
  const ohms = event.faultOhms === null ? null : `${short(event.faultOhms, event.faultOhms < 1 ? 1 : 3)} Ω`;
  const conductors = event.faultPhases ? phases(event.faultPhases) : event.faultType && words(event.faultType);
  return [conductors, ohms].filter(Boolean).join(", ");
}

/** @param {string} code such as BCG */
function phases(code) {
  const letters = [...code.replace("G", "")];
  return `${letters.length > 1 ? "Phases" : "Phase"} ${letters.join("-")}${code.endsWith("G") ? " to ground" : ""}`;
}

/** @param {{tap?: string}} place */
export function onTap({ tap }) {
  return tap ? `, on tap ${tap}` : "";
}

/**
 * Null on a line without taps.
 * @param {Place} place
 * @param {Line | null} line
 */
export function legName({ tap, toStation }, line) {
  return tap ? `Tap ${tap}, towards ${toStation}` : line?.taps?.length ? `Main path, towards ${toStation}` : null;
}

/**
 * @param {Estimate} other an alternative to the place
 * @param {Place} place
 * @param {Line | null} line
 */
export function otherPlace(other, place, line) {
  const tower = line && towerAt(via(line, other.tap), other.distanceKm);
  const leg = onTap(other) || (place.tap ? ", on the main path" : "");
  return `${distance(other)} from ${place.fromStation}${leg} (${interval(other)}${tower ? `, tower ${tower.name}` : ""})`;
}

/**
 * @param {Candidate} candidate
 * @returns {Estimate | null}
 */
export function estimateOf({ distanceKm, lowKm, highKm }) {
  return distanceKm === null || lowKm === null || highKm === null ? null : { distanceKm, lowKm, highKm };
}

/** @param {string} clock */
export function clockState(clock) {
  return { LOCKED: "Clock locked", UNLOCKED: "Clock not locked" }[clock] ?? "Clock state unknown";
}

/**
 * The nearest tower, unless the place is in a cable.
 * @param {Line} line
 * @param {number} km
 */
export function towerAt(line, km) {
  const inCable = line.sections.find((section) => km <= section.toKm)?.kind === "cable";
  return inCable || line.towers.length === 0
    ? null
    : line.towers.reduce((best, tower) => (Math.abs(tower.km - km) < Math.abs(best.km - km) ? tower : best));
}
