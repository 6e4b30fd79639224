// The key to a figure. Its samples use the figure's own classes, so the two cannot drift apart.

import { el, svg } from "./dom.js";

/** @typedef {[sample: SVGElement, meaning: string]} Entry */

/** @param {(Entry | false)[]} entries each sample is drawn around the origin, at most 24 by 16 */
export function legend(...entries) {
  return el(
    "ul",
    { class: "legend" },
    entries.map(
      (entry) =>
        entry && el("li", {}, svg("svg", { viewBox: "-12 -8 24 16", "aria-hidden": "true" }, entry[0]), entry[1]),
    ),
  );
}

/** @param {string} style */
export function stroke(style) {
  return svg("line", { class: style, x1: -11, x2: 11 });
}

/** @param {string} style */
export function diamond(style) {
  return svg("path", { class: style, d: "M0-8 7 0 0 8-7 0z" });
}
