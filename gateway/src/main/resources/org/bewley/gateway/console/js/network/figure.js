// A group of connected lines, with faults on it and the stations that saw them. Control rooms have no map server.

import { eventLink, lineLink, summary } from "../event/wording.js";
import { el, svg } from "../ui/dom.js";
import { offset } from "../ui/format.js";
import { diamond } from "../ui/legend.js";
import { at } from "../ui/scale.js";
import { layOut } from "./layout.js";

/** @import {Estimate, FaultEvent} from "../gateway/types.js" */
/** @import {Edge, GridNode} from "./graph.js" */
/** @import {Position} from "./layout.js" */
/** @typedef {{station: string, residualUs: number | null, leftOut: boolean}} Witness */

const MARGIN = 46;
/** A drawing grows with its network, so that the names stay apart. */
const PX_PER_ROOT_NODE = 150;
const LEAST_WIDTH = 340;
/** Of the height to the width. */
const TALLEST = 0.8;

/**
 * @param {GridNode[]} nodes
 * @param {FaultEvent[]} faults
 * @param {Witness[]} witnesses
 */
export function networkFigure(nodes, faults, witnesses) {
  const layout = layOut(nodes);
  const edges = [...new Set(nodes.flatMap((node) => node.edges))];
  const width = Math.max(LEAST_WIDTH, PX_PER_ROOT_NODE * Math.sqrt(nodes.length));
  const { height, toScreen } = fitted(edges.flatMap(layout.course).map((point) => point.position), width);
  /** @type {(edge: Edge, km: number) => Position} */
  const pointAt = (edge, km) => toScreen(along(layout.course(edge), km));

  /** @type {(line: string, place: Estimate, style: string) => SVGElement | undefined} */
  function mark(line, place, style) {
    const km = place.distanceKm;
    const within = edges.filter((edge) => edge.line === line && edge.fromKm <= km && km <= edge.toKm);
    const edge = within.find((one) => one.tap === (place.tap ?? null)) ?? within.find((one) => one.tap === null);
    return edge && at(...pointAt(edge, km), diamond(style));
  }

  return el(
    "figure",
    { class: "network" },
    svg(
      "svg",
      { viewBox: `0 0 ${width} ${height}`, width: 1.4 * width, role: "group", "aria-label": "The network" },
      edges.map((edge) =>
        svg(
          "a",
          { href: lineLink(edge.line) },
          svg("title", {}, `Line ${edge.line}${edge.tap === null ? "" : `, tap ${edge.tap}`}`),
          svg("polyline", {
            class: "section",
            points: layout.course(edge).map((point) => toScreen(point.position)).join(" "),
          }),
        ),
      ),
      nodes.map((node) =>
        at(...toScreen(layout.at(node)), symbol(node, witnesses.find((one) => one.station === node.station))),
      ),
      faults.map(
        ({ location, ...event }) =>
          location &&
          svg(
            "a",
            { href: eventLink(event.id) },
            svg("title", {}, summary({ location, ...event })),
            location.alternatives.map((other) => mark(event.line, other, "other-mark")),
            mark(event.line, location, "answer-mark"),
          ),
      ),
    ),
    el(
      "figcaption",
      { class: "aside" },
      layout.isMap ? "Drawn from tower coordinates; north is up." : "A schematic: lengths are roughly to scale, directions are not.",
    ),
  );
}

/**
 * @param {GridNode} node
 * @param {Witness | undefined} witness
 */
function symbol({ station }, witness) {
  if (station === null) {
    return svg("circle", { class: "station", r: 3 });
  }
  const residualUs = witness?.residualUs ?? null;
  return [
    stationMark(witness ? (witness.leftOut ? "left-out" : "witness") : "quiet"),
    svg("text", { class: "name", y: -12, "text-anchor": "middle" }, station),
    residualUs !== null && svg("text", { y: 22, "text-anchor": "middle" }, offset(residualUs)),
  ];
}

/** @param {"witness" | "left-out" | "quiet"} state */
export function stationMark(state) {
  return state === "left-out"
    ? svg("path", { class: "station left-out", d: "M-6-6h12v12h-12zl12 12m0-12L-6 6" })
    : svg("rect", { class: `station ${state}`, x: -5, y: -5, width: 10, height: 10 });
}

/**
 * @param {Position[]} positions
 * @param {number} width
 */
function fitted(positions, width) {
  const [east, north] = [0, 1].map((axis) => {
    const values = positions.map((position) => position[axis]);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return { middle: (least + most) / 2, size: most - least || 1e-3 };
  });
  const pxPerKm = Math.min((width - 2 * MARGIN) / east.size, (TALLEST * width - 2 * MARGIN) / north.size);
  const height = north.size * pxPerKm + 2 * MARGIN;
  /** @type {(position: Position) => Position} */
  const toScreen = ([x, y]) => [width / 2 + (x - east.middle) * pxPerKm, height / 2 - (y - north.middle) * pxPerKm];
  return { height, toScreen };
}

/**
 * @param {{km: number, position: Position}[]} course
 * @param {number} km
 * @returns {Position}
 */
function along(course, km) {
  const next = course.findIndex((point, i) => i > 0 && point.km >= km);
  const [a, b] = [course[next - 1], course[next]];
  const share = (km - a.km) / (b.km - a.km || 1);
  const [[x1, y1], [x2, y2]] = [a.position, b.position];
  return [x1 + share * (x2 - x1), y1 + share * (y2 - y1)];
}
