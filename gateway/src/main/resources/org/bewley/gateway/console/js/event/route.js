// The route, drawn from tower coordinates alone: control rooms have no map server.

import { el, svg } from "../ui/dom.js";
import { length } from "../ui/format.js";
import { diamond } from "../ui/legend.js";
import { card } from "../ui/parts.js";
import { at, plane, roundStep } from "../ui/scale.js";

/** @import {Line, Place} from "../gateway/types.js" */
/** @typedef {{name: string, km: number, east: number, north: number}} Site a tower, placed in kilometres on a plane */
/** @typedef {[x: number, y: number]} Point */

const WIDTH = 240;
const HEIGHT = 230;
const MARGIN = 40;
/** Shown on each side of the interval. */
const NEIGHBOURS = 3;

/**
 * @param {Place | null} place
 * @param {Line} line
 */
export function routeCard(place, line) {
  const sites = sitesOf(line);
  if (!place || sites.length < 2) {
    return null;
  }
  const near = place.tower ? around(sites, place) : [];
  return card(
    { title: "Route", class: "route" },
    el(
      "div",
      { class: "maps" },
      map("Whole line", sites, (project) => wholeLine(sites, line, place, project)),
      near.length > 1 && map("Towers nearby", near, (project) => closeUp(near, place, project)),
    ),
  );
}

/**
 * @param {Line} line
 * @returns {Site[]}
 */
function sitesOf(line) {
  const known = line.towers.filter((tower) => tower.latitude !== null && tower.longitude !== null);
  return known.map((tower) => {
    const [east, north] = plane(known[known.length >> 1])(tower);
    return { name: tower.name, km: tower.km, east, north };
  });
}

/**
 * @param {Site[]} sites
 * @param {Place} place
 */
function around(sites, place) {
  const before = sites.filter((site) => site.km < place.lowKm).length;
  const within = sites.filter((site) => site.km <= place.highKm).length;
  return sites.slice(Math.max(0, before - NEIGHBOURS), within + NEIGHBOURS);
}

/**
 * The point at a route distance, or null where no towers with coordinates enclose it.
 * @param {Site[]} sites
 * @param {number} km
 * @returns {Site | null}
 */
function siteAt(sites, km) {
  const next = sites.findIndex((site, i) => i > 0 && site.km >= km);
  if (next < 0 || km < sites[0].km) {
    return null;
  }
  const [a, b] = [sites[next - 1], sites[next]];
  const share = (km - a.km) / (b.km - a.km || 1);
  return { name: "", km, east: a.east + share * (b.east - a.east), north: a.north + share * (b.north - a.north) };
}

/**
 * @param {string} caption
 * @param {Site[]} sites
 * @param {(project: (site: Site) => Point) => import("../ui/dom.js").Child} annotate
 */
function map(caption, sites, annotate) {
  const [east, north] = /** @type {const} */ (["east", "north"]).map((axis) => {
    const values = sites.map((site) => site[axis]);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return { middle: (least + most) / 2, size: most - least || 1e-3 };
  });
  const pxPerKm = Math.min((WIDTH - 2 * MARGIN) / east.size, (HEIGHT - 2 * MARGIN) / north.size);
  /** @type {(site: Site) => Point} */
  const project = (site) => [
    WIDTH / 2 + (site.east - east.middle) * pxPerKm,
    HEIGHT / 2 - (site.north - north.middle) * pxPerKm,
  ];
  const barKm = roundStep(24 / pxPerKm);
  return el(
    "figure",
    {},
    svg(
      "svg",
      { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": `Map: ${caption}` },
      svg("polyline", { class: "section", points: sites.map(project).join(" ") }),
      annotate(project),
      at(
        12,
        HEIGHT - 10,
        svg("path", { class: "pylon", d: `M0-4v4h${barKm * pxPerKm}v-4` }),
        svg("text", { x: barKm * pxPerKm + 5 }, length(barKm)),
      ),
      at(14, 12, svg("path", { class: "pylon", d: "M0 14V0M-3 4 0 0 3 4" }), svg("text", { x: 7, y: 11 }, "N")),
    ),
    el("figcaption", { class: "aside" }, caption),
  );
}

/**
 * @param {Site[]} sites
 * @param {Line} line
 * @param {Place} place
 * @param {(site: Site) => Point} project
 */
function wholeLine(sites, line, place, project) {
  const ends = [sites[0], sites[sites.length - 1]].map((site, end) => {
    const [x, y] = project(site);
    // Towers may cover only a part of the line.
    const isStation = Math.abs(site.km - end * line.lengthKm) < 0.02 * line.lengthKm;
    const side = x < WIDTH / 3 ? "start" : x > (2 * WIDTH) / 3 ? "end" : "middle";
    return at(
      x,
      y,
      isStation && svg("rect", { class: "station", x: -4, y: -4, width: 8, height: 8 }),
      svg(
        "text",
        {
          class: "name",
          x: { start: -16, middle: 0, end: 16 }[side],
          y: y < HEIGHT / 2 ? -10 : 19,
          "text-anchor": side,
        },
        isStation ? line.terminals[end].station : site.name,
      ),
    );
  });
  return [
    ends,
    place.alternatives.map((other) => mark(siteAt(sites, other.distanceKm), "other-mark", project)),
    mark(siteAt(sites, place.distanceKm), "answer-mark", project),
  ];
}

/**
 * @param {Site[]} sites
 * @param {Place} place
 * @param {(site: Site) => Point} project
 */
function closeUp(sites, place, project) {
  const inside = sites.filter((site) => place.lowKm < site.km && site.km < place.highKm);
  const stretch = [siteAt(sites, place.lowKm), ...inside, siteAt(sites, place.highKm)].filter((site) => site !== null);
  const [first, last] = [sites[0], sites[sites.length - 1]];
  const [[x1, y1], [x2, y2]] = [project(first), project(last)];
  const steep = Math.abs(y2 - y1) > Math.abs(x2 - x1) / 2;
  const leaning = (x2 - x1) * (y2 - y1) > 0 ? -1 : 1;
  /**
   * Beside the route, towards the middle. Along a level one, the nearest tower is named above and the others below.
   * @param {Site} site
   * @param {boolean} nearest
   */
  function beside(site, nearest) {
    const side = project(site)[0] > WIDTH / 2 ? -1 : 1;
    return steep
      ? { x: 10 * side, y: 4 + 7 * side * leaning, "text-anchor": side > 0 ? "start" : "end" }
      : { y: nearest ? -13 : 20, "text-anchor": "middle" };
  }
  return [
    svg("polyline", { class: "stretch", points: stretch.map(project).join(" ") }),
    sites.map((site) => {
      const nearest = site.name === place.tower?.name;
      return at(
        ...project(site),
        svg("circle", { class: "tower", r: sites.length > 30 ? 1.5 : 3 }),
        (nearest || site === first || site === last) &&
          svg("text", { class: nearest && "name", ...beside(site, nearest) }, site.name),
      );
    }),
    mark(siteAt(sites, place.distanceKm), "answer-mark", project),
  ];
}

/**
 * @param {Site | null} site
 * @param {string} style
 * @param {(site: Site) => Point} project
 */
function mark(site, style, project) {
  return site && at(...project(site), diamond(style));
}
