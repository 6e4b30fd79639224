// The grid as nodes and edges: stations and junctions, and the stretches of line between them.

/** @import {NetworkLine, Tower} from "../gateway/types.js" */

/**
 * @typedef {object} GridNode
 * @property {string | null} station null for a tap's junction
 * @property {Tower | undefined} site a tower with coordinates that stands there
 * @property {Edge[]} edges
 */

/**
 * @typedef {object} Edge
 * @property {string} line
 * @property {string | null} tap
 * @property {GridNode} from
 * @property {GridNode} to
 * @property {number} fromKm from the line's first terminal
 * @property {number} toKm
 * @property {Tower[]} route
 */

/** A tower this near to a node, as a share of its leg, stands for it. */
const NEAR_SHARE = 0.03;

/**
 * The groups of nodes that lines connect.
 * @param {NetworkLine[]} lines
 * @returns {GridNode[][]}
 */
export function groupsOf(lines) {
  /** @type {Map<string, GridNode>} */
  const nodes = new Map();
  /** @type {(station: string | null, ...junction: (string | number)[]) => GridNode} */
  const node = (station, ...junction) => {
    const key = JSON.stringify([station, junction]);
    const found = nodes.get(key) ?? { station, site: undefined, edges: [] };
    nodes.set(key, found);
    return found;
  };
  for (const { id, fromStation, legs } of lines) {
    const junctions = [...new Set(legs.slice(1).map((leg) => leg.fromKm))].sort((a, b) => a - b);
    for (const leg of legs) {
      const cuts = [leg.fromKm, ...(leg.tap === null ? junctions : []), leg.toKm];
      const along = cuts.map((km, i) =>
        i === cuts.length - 1 ? node(leg.toStation) : km === 0 ? node(fromStation) : node(null, id, km),
      );
      along.forEach((to, i) => {
        const apartKm = (/** @type {Tower} */ tower) => Math.abs(tower.km - cuts[i]);
        to.site ??= leg.route
          .filter((tower) => apartKm(tower) <= NEAR_SHARE * (leg.toKm - leg.fromKm))
          .sort((a, b) => apartKm(a) - apartKm(b))[0];
        if (i > 0) {
          const [from, fromKm, toKm] = [along[i - 1], cuts[i - 1], cuts[i]];
          const route = leg.route.filter((tower) => fromKm < tower.km && tower.km < toKm);
          const edge = { line: id, tap: leg.tap, from, to, fromKm, toKm, route };
          [from, to].forEach((end) => end.edges.push(edge));
        }
      });
    }
  }
  const left = new Set(nodes.values());
  const groups = [];
  for (const start of left) {
    const group = [...distancesFrom(start).keys()];
    group.forEach((member) => left.delete(member));
    groups.push(group);
  }
  return groups;
}

/**
 * The shortest way to each node that can be reached, in kilometres.
 * @param {GridNode} start
 */
export function distancesFrom(start) {
  const km = new Map([[start, 0]]);
  const open = [start];
  for (const here of open) {
    for (const edge of here.edges) {
      const there = edge.from === here ? edge.to : edge.from;
      const wayKm = (km.get(here) ?? 0) + edge.toKm - edge.fromKm;
      if (wayKm < (km.get(there) ?? Infinity)) {
        km.set(there, wayKm);
        open.push(there);
      }
    }
  }
  return km;
}
