// The line as a strip, and beneath it, enlarged, where each method puts the event.

import { el, svg } from "../ui/dom.js";
import { distance, interval, short } from "../ui/format.js";
import { diamond, legend, stroke } from "../ui/legend.js";
import { card } from "../ui/parts.js";
import { across, at, kmAxis, withoutOverlap } from "../ui/scale.js";
import { estimateOf } from "./wording.js";

/** @import {Estimate, FaultEvent, Line} from "../gateway/types.js" */
/** @import {Child} from "../ui/dom.js" */
/** @import {Range} from "../ui/scale.js" */
/** @typedef {{name: string, style: "fused" | "used" | "unused", place: Estimate | null, others: Estimate[]}} Row */

const ROW_PX = 28;
const LINE_Y = 34;
const OVERVIEW_PX = 76;
/** The enlargement reaches at least this far to each side. */
const LEAST_REACH_KM = 0.05;
/** Beyond this, tower marks would merge into a bar. */
const MOST_TOWERS = 60;

/**
 * @param {FaultEvent} event
 * @param {Line} line
 */
export function stripCard(event, line) {
  const place = event.location;
  /** @type {Row[]} */
  const rows = event.candidates
    .map(
      (one) =>
        /** @type {Row} */ ({
          name: one.method,
          style: one.used ? "used" : "unused",
          place: estimateOf(one),
          others: one.alternatives,
        }),
    )
    .filter((row) => row.place || row.others.length);
  /** @type {Range} */
  const range = place ? enlarged(place, rows, line) : [0, line.lengthKm];
  const all = place ? [/** @type {Row} */ ({ name: "Answer", style: "fused", place, others: [] }), ...rows] : rows;
  return card(
    { title: "Along the line", class: "strip" },
    el(
      "div",
      { class: "strip-rows" },
      tier(
        "Whole line",
        OVERVIEW_PX,
        overview(event, line, place ? range : null),
        `${short(line.lengthKm)} km`,
        "whole",
      ),
      place && towers(line, range),
      all.map((row) => tier(row.name, ROW_PX, bar(row, range, place), reading(row), row.style)),
      all.length > 0 && tier("", 24, kmAxis(range, 0), `km from ${line.terminals[0].station}`, "scale"),
    ),
    all.length > 0 &&
      legend(
        Boolean(place) && [diamond("answer-mark"), "Answer"],
        rows.some((row) => row.style === "used") && [svg("circle", { class: "dot used", r: 4.5 }), "Used"],
        rows.some((row) => row.place && row.style === "unused") && [
          svg("circle", { class: "dot unused", r: 4.5 }),
          "Set aside",
        ],
        [stroke("whisker used"), "95% interval"],
        (Boolean(place?.alternatives.length) || rows.some((row) => row.others.length)) && [
          diamond("other-mark"),
          "Also possible",
        ],
      ),
  );
}

/**
 * Wide enough for the answer, the places that were used and a typical method's interval, but not for a stray one.
 * @param {Estimate} place
 * @param {Row[]} rows
 * @param {Line} line
 * @returns {Range}
 */
function enlarged(place, rows, line) {
  /** @param {number} km */
  const away = (km) => Math.abs(km - place.distanceKm);
  /** @param {Estimate} estimate */
  const reach = (estimate) => Math.max(away(estimate.lowKm), away(estimate.highKm));
  const used = rows.flatMap((row) => (row.place && row.style === "used" ? [row.place] : []));
  const typical = used.map(reach).sort((a, b) => a - b)[Math.floor((used.length - 1) / 2)] ?? 0;
  const reachKm = 1.3 * Math.max(LEAST_REACH_KM, 2 * reach(place), typical, ...used.map((one) => away(one.distanceKm)));
  return [Math.max(0, place.distanceKm - reachKm), Math.min(line.lengthKm, place.distanceKm + reachKm)];
}

/**
 * @param {string} name
 * @param {number} height
 * @param {Child} drawing
 * @param {Child} value
 * @param {string} style
 */
function tier(name, height, drawing, value, style) {
  return el(
    "div",
    { class: `tier ${style}` },
    el("span", {}, name),
    svg("svg", { height, "aria-hidden": "true" }, drawing),
    el("span", {}, value),
  );
}

/**
 * A line's sections and stations across the width of a drawing.
 * @param {Line} line
 * @param {number} y
 */
export function lineDrawing(line, y) {
  const { x, share } = across([0, line.lengthKm]);
  return [
    line.sections.map(({ kind, fromKm, toKm }) => [
      svg("line", { class: `section ${kind}`, x1: x(fromKm), x2: x(toKm), y1: y, y2: y }),
      line.sections.length > 1 &&
        share(toKm) - share(fromKm) > 0.12 &&
        svg("text", { x: x((fromKm + toKm) / 2), y: y + 19, "text-anchor": "middle" }, kind),
    ]),
    [0, line.lengthKm].map((km) =>
      at(x(km), y, svg("rect", { class: "station", x: -5, y: -5, width: 10, height: 10 })),
    ),
  ];
}

/**
 * @param {FaultEvent} event
 * @param {Line} line
 * @param {Range | null} range the enlarged part
 */
function overview(event, line, range) {
  const { x } = across([0, line.lengthKm]);
  const beyond = line.terminals.findIndex((terminal) => terminal.station === event.beyondStation);
  return [
    range?.map((km, side) =>
      svg("line", { class: "funnel", x1: x(km), y1: LINE_Y + 8, x2: `${100 * side}%`, y2: OVERVIEW_PX }),
    ),
    lineDrawing(line, LINE_Y),
    line.terminals.map(({ station }, end) =>
      svg("text", { class: "name", x: `${100 * end}%`, y: 16, "text-anchor": end ? "end" : "start" }, station),
    ),
    event.location?.alternatives.map((other) => at(x(other.distanceKm), LINE_Y, diamond("other-mark"))),
    event.location && at(x(event.location.distanceKm), LINE_Y, diamond("answer-mark")),
    beyond >= 0 &&
      at(
        `${100 * beyond}%`,
        LINE_Y,
        svg("g", { transform: `translate(${beyond ? 17 : -17})` }, diamond("answer-mark")),
        svg(
          "text",
          { x: beyond ? 24 : -24, y: 26, "text-anchor": beyond ? "end" : "start" },
          "Fault beyond the station",
        ),
      ),
  ];
}

/**
 * @param {Line} line
 * @param {Range} range
 */
function towers(line, range) {
  const { x, share } = across(range);
  const inView = line.towers.filter((tower) => range[0] <= tower.km && tower.km <= range[1]);
  if (inView.length === 0 || inView.length > MOST_TOWERS) {
    return null;
  }
  const named = withoutOverlap(inView, (tower) => share(tower.km), 0.13);
  const marks = inView.map((tower) =>
    at(
      x(tower.km),
      0,
      svg("path", { class: "pylon", d: "M-3 28 0 17 3 28M-4 20h8" }),
      named.includes(tower) && svg("text", { y: 12, "text-anchor": "middle" }, tower.name),
    ),
  );
  return tier("Towers", 30, marks, null, "scale");
}

/**
 * @param {Row} row
 * @param {Range} range
 * @param {Estimate | null} answer
 */
function bar({ place, others, style }, range, answer) {
  const { x, span } = across(range);
  const y = ROW_PX / 2;
  /** @param {number} km */
  const inView = (km) => range[0] <= km && km <= range[1];
  return [
    svg("line", { class: "grid", x1: 0, x2: "100%", y1: y, y2: y }),
    answer && svg("rect", { class: "band", ...span(answer.lowKm, answer.highKm), height: ROW_PX }),
    others
      .filter((other) => inView(other.distanceKm))
      .map((other) => at(x(other.distanceKm), y, diamond("other-mark"))),
    place && [
      svg("line", { class: `whisker ${style}`, x1: x(place.lowKm), x2: x(place.highKm), y1: y, y2: y }),
      // An interval ends in a bar, or in an arrow where it runs out of view.
      [place.lowKm, place.highKm].map((km) => {
        const d = inView(km) ? "M0-4v8" : km < range[0] ? "M6-5 0 0 6 5" : "M-6-5 0 0-6 5";
        return at(x(km), y, svg("path", { class: `cap ${style}`, d }));
      }),
      inView(place.distanceKm) &&
        at(
          x(place.distanceKm),
          y,
          style === "fused" ? diamond("answer-mark") : svg("circle", { class: `dot ${style}`, r: 4.5 }),
        ),
    ],
  ];
}

/** @param {Row} row */
function reading({ place, style }) {
  return place
    ? el("span", { title: interval(place) }, distance(place), style === "unused" && el("small", {}, " set aside"))
    : "undecided";
}
