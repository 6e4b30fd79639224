// Arithmetic for drawing along an axis.

import { svg } from "./dom.js";
import { short } from "./format.js";

/** @import {Children} from "./dom.js" */
/** @typedef {[from: number, to: number]} Range */

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
export function clamp(value, least, most) {
  return Math.max(least, Math.min(most, value));
}

/**
 * The first of 1, 2 and 5 times a power of ten that is at least so large.
 * @param {number} least
 */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/**
 * Round values within a range.
 * @param {Range} range
 * @param {number} most steps
 */
export function ticks([from, to], most) {
  const step = roundStep((to - from) / most);
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => (first + i) * step);
}

/**
 * Places values as percentages of a drawing's width, so that it fits any screen or sheet without being drawn again.
 * @param {Range} range
 */
export function across([from, to]) {
  /** @param {number} value */
  const share = (value) => clamp((value - from) / (to - from), 0, 1);
  return {
    share,
    /** @param {number} value */
    x: (value) => `${100 * share(value)}%`,
    /**
     * @param {number} start
     * @param {number} end
     */
    span: (start, end) => ({ x: `${100 * share(start)}%`, width: `${100 * (share(end) - share(start))}%` }),
  };
}

/**
 * Shapes drawn in pixels around a point.
 * @param {string | number} x
 * @param {string | number} y
 * @param {Children} shapes
 */
export function at(x, y, ...shapes) {
  return svg("svg", { x, y }, shapes);
}

/**
 * A horizontal axis of kilometres.
 * @param {Range} range
 * @param {number} y
 */
export function kmAxis(range, y) {
  const { x } = across(range);
  return svg(
    "g",
    { class: "axis" },
    svg("line", { x1: 0, x2: "100%", y1: y, y2: y }),
    ticks(range, 7).map((km) =>
      at(x(km), y, svg("line", { y2: 5 }), svg("text", { y: 18, "text-anchor": "middle" }, short(km, 8))),
    ),
  );
}

/**
 * Of labels along an axis, those that stay clear of every earlier one.
 * @template Label
 * @param {Label[]} labels most important first
 * @param {(label: Label) => number} position
 * @param {number} gap
 */
export function withoutOverlap(labels, position, gap) {
  /** @type {Label[]} */
  const kept = [];
  for (const label of labels) {
    if (kept.every((other) => Math.abs(position(other) - position(label)) >= gap)) {
      kept.push(label);
    }
  }
  return kept;
}

/** Along a meridian of the mean Earth. */
const KM_PER_DEGREE = 111.195;

/**
 * Places towers that have coordinates on a plane, in kilometres from one of them.
 * @param {import("../gateway/types.js").Tower} origin
 * @returns {(tower: import("../gateway/types.js").Tower) => [east: number, north: number]}
 */
export function plane(origin) {
  return (tower) => {
    const latitude = Number(tower.latitude);
    // The remainder keeps a route in one piece across the 180th meridian.
    const degreesEast = ((Number(tower.longitude) - Number(origin.longitude) + 540) % 360) - 180;
    return [
      degreesEast * KM_PER_DEGREE * Math.cos((latitude * Math.PI) / 180),
      (latitude - Number(origin.latitude)) * KM_PER_DEGREE,
    ];
  };
}
