// The place as a crew needs it: in its span, on a map, and as text to paste into a message.

import { button } from "../ui/controls.js";
import { el, fill } from "../ui/dom.js";
import { capital, distance, interval, localTime, utc } from "../ui/format.js";
import { via } from "./legs.js";
import { ranked } from "./warnings.js";
import { faultKind, isAmbiguous, legName, lineName, otherPlace, VERDICTS } from "./wording.js";

/** @import {FaultEvent, Line, Place} from "../gateway/types.js" */
/** @typedef {{latitude: number | null, longitude: number | null}} Site */

/**
 * With a plain minus sign, so that it can be pasted into a navigator.
 * @param {Site} site
 */
export function coordinates({ latitude, longitude }) {
  return latitude === null || longitude === null ? null : `${latitude.toFixed(5)}, ${longitude.toFixed(5)}`;
}

/**
 * As in "178 m before T112", for someone who comes from the first terminal.
 * @param {Place} place
 */
export function inSpan({ tower, distanceKm }) {
  if (!tower) {
    return null;
  }
  const pastM = Math.round(1000 * (distanceKm - tower.km));
  return pastM === 0 ? `At ${tower.name}` : `${Math.abs(pastM)} m ${pastM < 0 ? "before" : "after"} ${tower.name}`;
}

/**
 * The coordinates of the place itself, on the straight line between the two towers of its span. Null where either
 * has none, and where no tower is named, as in a cable or where the tower table is in doubt.
 * @param {Place} place
 * @param {Line | null} line
 */
export function spotOf({ tower, distanceKm, tap }, line) {
  const towers = tower && line ? via(line, tap).towers : [];
  const [from, to] = [towers.filter(({ km }) => km <= distanceKm).at(-1), towers.find(({ km }) => km >= distanceKm)];
  if (from?.latitude == null || from.longitude === null || to?.latitude == null || to.longitude === null) {
    return null;
  }
  const share = to.km === from.km ? 0 : (distanceKm - from.km) / (to.km - from.km);
  /** @param {number} degrees of longitude, which a span may carry across 180° */
  const wrapped = (degrees) => degrees - 360 * Math.round(degrees / 360);
  return coordinates({
    latitude: from.latitude + share * (to.latitude - from.latitude),
    longitude: wrapped(from.longitude + share * wrapped(to.longitude - from.longitude)),
  });
}

/**
 * A phone opens it in its map (RFC 5870).
 * @param {string} spot
 */
export function geoUri(spot) {
  return `geo:${spot.replace(" ", "")}`;
}

/**
 * @param {FaultEvent} event
 * @param {Place} place
 * @param {Line | null} line
 */
export function crewText(event, place, line) {
  const { patrol, tower, fromStation } = place;
  const spot = spotOf(place, line);
  const mapped = spot ?? (tower && coordinates(tower));
  const [kind, local, leg] = [faultKind(event), localTime(event.time), legName(place, line)];
  return [
    `${VERDICTS[event.verdict].name} on ${line ? `${lineName(line)} (${event.line})` : `line ${event.line}`}`,
    `${utc(event.time)} UTC${local ? `, ${local}` : ""}`,
    kind,
    leg,
    `${isAmbiguous(event) ? "Possibly " : ""}${distance(place)} from ${fromStation}, 95% within ${interval(place)}`,
    place.section === "cable" && "In the cable",
    tower && `${inSpan(place)}, coming from ${fromStation}`,
    patrol && `Patrol ${patrol.from.name} to ${patrol.to.name}`,
    mapped && [spot ?? `Tower ${tower?.name}: ${mapped}`, geoUri(mapped)],
    place.alternatives.map((other) => `Also possible: ${otherPlace(other, place, line)}`),
    ranked(event.warnings).warnings.map(({ message }) => `Warning: ${capital(message)}`),
    event.status === "PRELIMINARY" && "Preliminary: the place may still change",
  ]
    .flat()
    .filter(Boolean)
    .join("\n");
}

/** @param {string} text */
export function crewMessage(text) {
  const shown = el("pre", {}, text);
  const details = el("details", {}, el("summary", {}, "Show the text"), shown);
  const outcome = el("span", { class: "muted", role: "status" });
  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      fill(outcome, "Copied");
    } catch {
      // A page that is served without TLS has no clipboard.
      details.open = true;
      getSelection()?.selectAllChildren(shown);
      fill(outcome, document.execCommand("copy") ? "Copied" : "Selected; press Ctrl+C");
    }
  }
  return el("div", { class: "row crew screen-only" }, button("Copy for the crew", copy, {}, "copy"), outcome, details);
}
