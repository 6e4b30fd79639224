// A line as the ways between its terminals. Terminals are numbered: the first, the second, then the end of each tap.

import { via } from "../event/legs.js";
import { travelUs } from "./echoes.js";

/** @import {Line, PlotRecord, Section} from "../gateway/types.js" */
/** @import {Branch} from "./echoes.js" */

/**
 * @typedef {object} Spot a place on the line
 * @property {number} way the terminal that it lies on the way to; never the first
 * @property {number} km from the first terminal
 */

/**
 * @typedef {object} Path from one terminal to another
 * @property {number} from
 * @property {number} to
 * @property {number} lengthKm
 * @property {Section[]} sections measured from its start
 * @property {Branch[]} branches to the other terminals
 */

/** @param {Line} line */
export function stationsOf({ terminals, taps = [] }) {
  return [...terminals, ...taps.map((tap) => tap.terminal)].map((terminal) => terminal.station);
}

/**
 * @param {Line} line
 * @param {number} terminal
 */
export function tapOf(line, terminal) {
  return terminal < 2 ? undefined : line.taps?.[terminal - 2];
}

/**
 * @param {Line} line
 * @param {{tap?: string, distanceKm: number}} place
 * @returns {Spot}
 */
export function spotOf(line, { tap, distanceKm }) {
  return { way: wayOf(line, tap), km: distanceKm };
}

/**
 * @param {Line} line
 * @param {PlotRecord} record
 */
export function terminalOf(line, { end, tap }) {
  return tap || end === "SECOND" ? wayOf(line, tap) : 0;
}

/**
 * How far from the first terminal the ways to two others run together.
 * @param {Line} line
 * @param {number} one
 * @param {number} other
 */
export function forkKm(line, one, other) {
  /** @param {number} terminal */
  const leavesKm = (terminal) => (terminal ? (tapOf(line, terminal)?.atKm ?? line.lengthKm) : 0);
  return one === other ? reachKm(line, one) : Math.min(leavesKm(one), leavesKm(other));
}

/**
 * The path from a terminal through a spot to the terminal behind it, and how far along it the spot lies.
 * @param {Line} line
 * @param {number} from
 * @param {Spot} spot
 */
export function pathThrough(line, from, { way, km }) {
  const [fork, reach] = [forkKm(line, from, way), reachKm(line, from)];
  return from !== way && km >= fork
    ? { path: pathBetween(line, from, way), km: reach - fork + (km - fork) }
    : { path: pathBetween(line, from, 0), km: reach - km };
}

/**
 * The inverse of that.
 * @param {Line} line
 * @param {Path} path
 * @param {number} km along the path
 * @param {number} usualWay is kept if the spot lies on it too
 * @returns {Spot}
 */
export function spotAlong(line, { from, to }, km, usualWay) {
  const [fork, reach] = [forkKm(line, from, to), reachKm(line, from)];
  const spot =
    to === 0 || km < reach - fork
      ? { way: from, km: Math.max(0, reach - km) }
      : { way: to, km: fork + km - (reach - fork) };
  return spot.km <= forkKm(line, spot.way, usualWay) ? { ...spot, way: usualWay } : spot;
}

/**
 * @param {Line} line
 * @param {number} from
 * @param {number} to
 * @returns {Path}
 */
export function pathBetween(line, from, to) {
  const sections = sectionsBetween(line, from, to);
  const lengthKm = lengthOf(sections);
  const branches = stationsOf(line).flatMap((station, other) => {
    if (other === from || other === to) {
      return [];
    }
    // The paths from both ends to the other terminal cover this path once, and the branch twice.
    const [near, far] = [from, to].map((end) => sectionsBetween(line, end, other));
    const roundTripUs = travelUs(near, Infinity) + travelUs(far, Infinity) - travelUs(sections, Infinity);
    return { station, km: (lengthKm + lengthOf(near) - lengthOf(far)) / 2, roundTripUs };
  });
  return { from, to, lengthKm, sections, branches };
}

/**
 * @param {Line} line
 * @param {number} from
 * @param {number} to
 */
function sectionsBetween(line, from, to) {
  const fork = forkKm(line, from, to);
  /** @param {number} terminal */
  const pastFork = (terminal) => sectionsTo(line, terminal).filter((section) => section.toKm > fork);
  let km = 0;
  return [...pastFork(from).reverse(), ...pastFork(to)].map((section) => {
    const fromKm = km;
    km += section.toKm - Math.max(section.fromKm, fork);
    return { ...section, fromKm, toKm: km };
  });
}

/**
 * @param {Line} line
 * @param {string | undefined} tapId
 */
function wayOf({ taps = [] }, tapId) {
  return 2 + taps.findIndex(({ id }) => id === tapId);
}

/**
 * @param {Line} line
 * @param {number} terminal
 */
function sectionsTo(line, terminal) {
  return terminal ? via(line, tapOf(line, terminal)?.id).sections : [];
}

/**
 * @param {Line} line
 * @param {number} terminal
 */
function reachKm(line, terminal) {
  return lengthOf(sectionsTo(line, terminal));
}

/** @param {Section[]} sections */
function lengthOf(sections) {
  return sections.at(-1)?.toKm ?? 0;
}
