// A line's events counted by position.

import { lineDrawing } from "../event/strip.js";
import { el, svg } from "../ui/dom.js";
import { count, short } from "../ui/format.js";
import { legend } from "../ui/legend.js";
import { card, empty, table } from "../ui/parts.js";
import { across, kmAxis, ticks } from "../ui/scale.js";

/** @import {Bin, Line} from "../gateway/types.js" */

/** The most that a bar may rise above the line, or hang below it. */
const BAR_PX = 110;
const GAP_PX = 9;
const TOP_PX = 34;
/** Keeps a lone event from filling the figure. */
const LEAST_SCALE = 3;
const BUSIEST = 8;

/**
 * Faults rise above the line and disturbances hang below it, so neither needs its colour.
 * @param {Line} line
 * @param {Bin[]} bins
 */
export function histogram(line, bins) {
  const { span } = across([0, line.lengthKm]);
  const above = Math.max(LEAST_SCALE, ...bins.map((bin) => bin.faults + bin.undetermined));
  const below = Math.max(1, ...bins.map((bin) => bin.disturbances));
  const eachPx = BAR_PX / Math.max(above, below);
  const lineY = TOP_PX + above * eachPx + GAP_PX;
  const axisY = lineY + GAP_PX + below * eachPx + 12;
  /** @param {number} events negative below the line */
  const y = (events) => lineY - events * eachPx - Math.sign(events) * GAP_PX;
  /**
   * @param {Bin} bin
   * @param {string} style
   * @param {number} top
   * @param {number} events
   */
  const bar = (bin, style, top, events) =>
    events > 0 &&
    svg(
      "rect",
      { class: `count ${style}`, ...span(bin.fromKm, bin.toKm), y: top, height: events * eachPx },
      svg("title", {}, describe(bin)),
    );
  /** @param {string} style */
  const sample = (style) => svg("rect", { class: `count ${style}`, x: -5, y: -7, width: 10, height: 14 });
  return el(
    "figure",
    { class: "histogram" },
    svg(
      "svg",
      {
        height: axisY + 40,
        role: "img",
        "aria-label": "Events by position. The table of busiest stretches has the figures.",
      },
      ticks([-below, above], 8)
        .filter((events) => events !== 0 && Number.isInteger(events))
        .map((events) => [
          svg("line", { class: "grid", x1: 0, x2: "100%", y1: y(events), y2: y(events) }),
          svg("text", { x: -10, y: y(events) + 4, "text-anchor": "end" }, String(Math.abs(events))),
        ]),
      line.terminals.map(({ station }, end) =>
        svg("text", { class: "name", x: `${100 * end}%`, y: 16, "text-anchor": end ? "end" : "start" }, station),
      ),
      bins.map((bin) => [
        bar(bin, "faults", y(bin.faults), bin.faults),
        bar(bin, "undetermined", y(bin.faults + bin.undetermined), bin.undetermined),
        bar(bin, "disturbances", lineY + GAP_PX, bin.disturbances),
      ]),
      lineDrawing(line, lineY),
      kmAxis([0, line.lengthKm], axisY),
      svg("text", { x: "50%", y: axisY + 36, "text-anchor": "middle" }, `km from ${line.terminals[0].station}`),
    ),
    legend(
      [sample("faults"), "Faults, above the line"],
      [sample("undetermined"), "Undetermined, in outline"],
      [sample("disturbances"), "Lightning and other disturbances, below the line"],
    ),
  );
}

/**
 * @param {Line} line
 * @param {Bin[]} bins
 */
export function busiestCard(line, bins) {
  const ranked = [...bins].sort(
    (a, b) => b.faults + b.undetermined - (a.faults + a.undetermined) || b.disturbances - a.disturbances,
  );
  return card(
    { title: "Busiest stretches", hint: "Where to inspect first." },
    bins.length === 0
      ? empty("No located events", "None was placed on this line in this period.")
      : table(ranked.slice(0, BUSIEST), [
          { title: `Km from ${line.terminals[0].station}`, cell: stretch },
          ...(line.towerCount ? [{ title: "Towers", cell: towers }] : []),
          { title: "Faults", class: "number", cell: (bin) => String(bin.faults) },
          { title: "Undetermined", class: "number", cell: (bin) => String(bin.undetermined) },
          { title: "Disturbances", class: "number", cell: (bin) => String(bin.disturbances) },
        ]),
  );
}

/** @param {Bin} bin */
function stretch(bin) {
  return `${short(bin.fromKm)} to ${short(bin.toKm)}`;
}

/** @param {Bin} bin */
function towers({ fromTower, toTower }) {
  return fromTower === toTower ? fromTower : `${fromTower} to ${toTower}`;
}

/** @param {Bin} bin */
function describe(bin) {
  return `${stretch(bin)} km: ${count(bin.faults, "fault")}, ${bin.undetermined} undetermined, ${count(bin.disturbances, "disturbance")}`;
}
