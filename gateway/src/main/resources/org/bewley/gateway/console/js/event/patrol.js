// The part of the patrol report that only paper has: the towers to visit, and room for the crew's notes.

import { el } from "../ui/dom.js";
import { fixed } from "../ui/format.js";
import { aside, card, table } from "../ui/parts.js";
import { coordinates } from "./crew.js";
import { via } from "./legs.js";
import { foundAt } from "./review.js";

/** @import {FaultEvent, Finding, Line, Place} from "../gateway/types.js" */

/** As many as leave the crew's part of the report on one sheet. */
const MOST_TOWERS = 6;

/**
 * @param {FaultEvent} event
 * @param {Line} line
 * @param {Finding | null} finding
 */
export function patrolSheet(event, line, finding) {
  const blanks = ["Found at tower or km", "Cause and damage", "Crew, date and time"];
  return el(
    "div",
    { class: "print-only" },
    el(
      "div",
      { class: "columns" },
      event.location && towerList(event.location, via(line, event.location.tap)),
      card(
        { title: "What the crew found" },
        finding ? el("p", {}, foundAt(finding, line)) : blanks.map((label) => el("p", { class: "blank" }, label)),
      ),
    ),
    aside(`Event ${event.id}, revision ${event.revision}`),
  );
}

/**
 * @param {Place} place
 * @param {Line} line
 */
function towerList({ patrol, distanceKm, fromStation }, line) {
  if (!patrol) {
    return null;
  }
  const within = line.towers.filter((tower) => patrol.from.km <= tower.km && tower.km <= patrol.to.km);
  within.sort((a, b) => Math.abs(a.km - distanceKm) - Math.abs(b.km - distanceKm));
  return card(
    {
      title: "Towers, nearest first",
      hint: within.length > MOST_TOWERS && `${MOST_TOWERS} of ${within.length}`,
    },
    table(within.slice(0, MOST_TOWERS), [
      { title: "Tower", cell: (tower) => `☐ ${tower.name}` },
      { title: `km from ${fromStation}`, class: "number", cell: (tower) => fixed(tower.km, 3) },
      { title: "Latitude, longitude", class: "number", cell: coordinates },
    ]),
  );
}
