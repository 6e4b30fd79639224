// Places a group's nodes on a plane, in kilometres east and north.

import { plane } from "../ui/scale.js";
import { distancesFrom } from "./graph.js";

/** @import {Edge, GridNode} from "./graph.js" */
/** @typedef {[east: number, north: number]} Position */

const ITERATIONS = 80;

/**
 * Nodes with coordinates stay there. The others go where their distances on the plane best match those along the lines,
 * by stress majorisation (Gansner, Koren and North, 2004).
 * @param {GridNode[]} nodes
 */
export function layOut(nodes) {
  const sites = nodes.flatMap((node) => node.site ?? []);
  const project = sites.length > 1 ? plane(sites[0]) : null;
  const km = nodes.map(distancesFrom).map((from) => nodes.map((to) => from.get(to) ?? 0));
  const guess = byLandmarks(km);
  const positions = nodes.map((node, i) => (project && node.site ? project(node.site) : guess[i]));
  const free = [...nodes.keys()].filter((i) => !(project && nodes[i].site));
  for (let round = 0; round < ITERATIONS; round++) {
    free.forEach((i) => (positions[i] = bestPosition(positions, i, km[i])));
  }
  const byNode = new Map(nodes.map((node, i) => [node, positions[i]]));
  const at = (/** @type {GridNode} */ node) => /** @type {Position} */ (byNode.get(node));
  return {
    at,
    isMap: free.length === 0,
    /**
     * An edge's points with their distances: by its towers where both its ends have coordinates, and else straight.
     * @param {Edge} edge
     * @returns {{km: number, position: Position}[]}
     */
    course: (edge) => [
      { km: edge.fromKm, position: at(edge.from) },
      ...(project && edge.from.site && edge.to.site
        ? edge.route.map((tower) => ({ km: tower.km, position: project(tower) }))
        : []),
      { km: edge.toKm, position: at(edge.to) },
    ],
  };
}

/**
 * A start that is seldom tangled: east between the two nodes that are furthest apart, and north towards a third.
 * @param {number[][]} km
 * @returns {Position[]}
 */
function byLandmarks(km) {
  const furthest = (/** @type {number[]} */ row) => row.indexOf(Math.max(...row));
  const east = km[furthest(km[0])];
  const west = km[furthest(east)];
  const north = km[furthest(east.map((one, i) => Math.min(one, west[i])))];
  return km.map((_, i) => [(west[i] - east[i]) / 2, (east[i] + west[i]) / 2 - north[i] + (i % 3)]);
}

/**
 * @param {Position[]} positions
 * @param {number} moved
 * @param {number[]} wantedKm
 * @returns {Position}
 */
function bestPosition(positions, moved, wantedKm) {
  const [x, y] = positions[moved];
  let [east, north, total] = [0, 0, 0];
  positions.forEach(([otherX, otherY], i) => {
    if (i !== moved) {
      const weight = 1 / wantedKm[i] ** 2;
      const stretch = wantedKm[i] / (Math.sqrt((x - otherX) ** 2 + (y - otherY) ** 2) || 1);
      east += weight * (otherX + stretch * (x - otherX));
      north += weight * (otherY + stretch * (y - otherY));
      total += weight;
    }
  });
  return [east / total, north / total];
}
