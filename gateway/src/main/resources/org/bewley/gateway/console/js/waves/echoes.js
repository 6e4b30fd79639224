// The paths of the waves from a fault, and when each reaches a terminal.

import { clamp } from "../ui/scale.js";

/** @import {Section} from "../gateway/types.js" */

/**
 * @typedef {object} Wave
 * @property {number} end the terminal that it reaches: 0 or 1
 * @property {"first" | "fault" | "remote" | "joint" | "branch" | "line"} kind
 * @property {string} label
 * @property {[km: number, us: number][]} path its corners, timed from the fault's inception
 * @property {number} lagUs after the first front at that terminal
 */

/**
 * @typedef {object} Branch a leg that leaves the path
 * @property {string} station at its end
 * @property {number} km of its junction
 * @property {number} roundTripUs from the junction to its end and back
 */

/** Later round trips are too weak to see, and would bury the waveform in marks. */
const ROUND_TRIPS = 3;

/**
 * The time from the first terminal to a place.
 * @param {Section[]} sections
 * @param {number} km
 */
export function travelUs(sections, km) {
  return sections.reduce(
    (us, { fromKm, toKm, waveSpeedKmPerMs }) =>
      us + (1000 * Math.max(0, Math.min(km, toKm) - fromKm)) / waveSpeedKmPerMs,
    0,
  );
}

/**
 * The inverse of that.
 * @param {Section[]} sections
 * @param {number} us
 */
export function travelledKm(sections, us) {
  return sections.reduce(
    (km, { fromKm, toKm, waveSpeedKmPerMs }) =>
      km + clamp(((us - travelUs(sections, fromKm)) * waveSpeedKmPerMs) / 1000, 0, toKm - fromKm),
    0,
  );
}

/**
 * @param {Section[]} sections
 * @param {number} faultKm
 * @param {Branch[]} [branches]
 * @returns {Wave[]} the most telling first
 */
export function wavesFrom(sections, faultKm, branches = []) {
  const lengthKm = sections[sections.length - 1].toKm;
  const joints = sections
    .filter((section, i) => i > 0 && section.kind !== sections[i - 1].kind)
    .map((one) => one.fromKm)
    .concat(branches.map((branch) => branch.km));
  return [0, 1].flatMap((end) => {
    const [near, far] = end ? [lengthKm, 0] : [0, lengthKm];
    const firstUs = Math.abs(travelUs(sections, near) - travelUs(sections, faultKm));
    /**
     * @param {Wave["kind"]} kind
     * @param {string} label
     * @param {number[]} turns where it is reflected on its way from the fault to the terminal
     * @returns {Wave}
     */
    function wave(kind, label, turns) {
      const path = timed(sections, [faultKm, ...turns, near]);
      return { end, kind, label, path, lagUs: path[path.length - 1][1] - firstUs };
    }
    const echoes = Array.from({ length: ROUND_TRIPS }, (_, repeats) => {
      const number = repeats ? repeats + 1 : "";
      return [
        wave(
          "fault",
          `F${number}`,
          Array(repeats + 1)
            .fill([near, faultKm])
            .flat(),
        ),
        wave("remote", `R${number}`, [...Array(repeats).fill([far, faultKm]).flat(), far]),
      ];
    });
    const fromJoints = joints.flatMap((joint) =>
      (joint - near) * (joint - faultKm) < 0
        ? [wave("joint", "J", [near, joint]), wave("joint", "J", [joint, faultKm])]
        : [wave("joint", "J", [joint])],
    );
    const fromBranches = branches.map(({ km, roundTripUs }) => {
      const direct = wave("branch", "T", [km]);
      // While the wave is in the branch, it stays at the junction.
      const turn = timed(sections, [faultKm, km]).length;
      /** @type {Wave["path"]} */
      const back = direct.path.slice(turn - 1).map(([cornerKm, us]) => [cornerKm, us + roundTripUs]);
      return { ...direct, path: [...direct.path.slice(0, turn), ...back], lagUs: direct.lagUs + roundTripUs };
    });
    return [
      wave("first", "", []),
      ...echoes[0],
      wave("line", "L", [near, far]),
      ...fromJoints,
      ...fromBranches,
      ...echoes.slice(1).flat(),
    ];
  });
}

/**
 * Adds a corner wherever the speed may change, and the time of each corner.
 * @param {Section[]} sections
 * @param {number[]} places
 */
function timed(sections, places) {
  /** @type {[km: number, us: number][]} */
  const path = [[places[0], 0]];
  for (const target of places.slice(1)) {
    const [startKm, startUs] = path[path.length - 1];
    const crossed = sections.map((section) => section.toKm).filter((km) => (km - startKm) * (km - target) < 0);
    for (const km of [...(target < startKm ? crossed.reverse() : crossed), target]) {
      path.push([km, startUs + Math.abs(travelUs(sections, km) - travelUs(sections, startKm))]);
    }
  }
  return path;
}
