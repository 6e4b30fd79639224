// The lines that Bewley watches.

import { lineLink, lineName } from "../event/wording.js";
import { get } from "../gateway/api.js";
import { el, slot } from "../ui/dom.js";
import { short } from "../ui/format.js";
import { aside, empty, heading, link, table } from "../ui/parts.js";

/** @import {Line, Listing} from "../gateway/types.js" */
/** @import {PageMaker} from "../shell/router.js" */

/** @type {Record<string, string>} */
const KINDS = { "dc-bipole": "DC bipole", "dc-monopole": "DC monopole", "dc-electrode": "Electrode line", ac: "AC line" };

/** @type {PageMaker} */
export function linesPage() {
  const list = slot(lineTable);
  return {
    content: [
      heading("Lines", "Open a line to see where its faults gather, and how well they were located."),
      el("section", { class: "card" }, list.node),
    ],
    concerns: () => false,
    async load() {
      list.show(/** @type {Listing<Line>} */ (await get("/lines")).items);
      return "Lines";
    },
  };
}

/** @param {Line} line */
export function lineKind({ kind, poleKv }) {
  return `${KINDS[kind] ?? kind}${poleKv ? `, ${kind === "dc-bipole" ? "±" : ""}${short(poleKv)} kV` : ""}`;
}

/** @param {Line[]} lines */
function lineTable(lines) {
  if (lines.length === 0) {
    return empty("No lines yet", "They come from the grid description, which an administrator supplies.");
  }
  return table(lines, [
    { title: "Line", cell: (line) => [link(lineLink(line.id), lineName(line)), aside(line.id)] },
    { title: "Kind", cell: lineKind },
    { title: "Stations", cell: (line) => line.terminals.map((terminal) => terminal.station).join(" to ") },
    {
      title: "Sections",
      cell: (line) => line.sections.map(({ kind, fromKm, toKm }) => `${short(toKm - fromKm)} km ${kind}`).join(", "),
    },
    { title: "Towers", class: "number", cell: (line) => String(line.towerCount || "No table") },
    {
      title: "Recorders",
      class: "number",
      cell: (line) => line.terminals.map((terminal) => terminal.recorders.length).join(" + "),
    },
  ]);
}
