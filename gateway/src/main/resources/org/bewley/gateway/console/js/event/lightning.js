// The lightning strokes that fit an event.

import { el } from "../ui/dom.js";
import { length, offset, signed, utc } from "../ui/format.js";
import { aside, card, table } from "../ui/parts.js";

/** @import {StrokeMatch} from "../gateway/types.js" */

/** @param {StrokeMatch[]} matches the likeliest first */
export function lightningCard(matches) {
  if (matches.length === 0) {
    return null;
  }
  const byTimeAlone = matches[0].distanceKm === null;
  return card(
    {
      title: byTimeAlone ? "Possible cause: lightning" : "Likely cause: lightning",
      hint: byTimeAlone
        ? "Only the time fits. The place cannot be checked, as the line has no tower coordinates."
        : "These strokes fit the event's time and place. They do not move its location.",
      class: "lightning",
    },
    table(matches, [
      { title: "Stroke (UTC)", cell: ({ stroke, lagUs }) => [utc(stroke.time, 3), aside(`Event ${offset(lagUs)}`)] },
      {
        title: "Peak current",
        class: "number",
        cell: ({ stroke }) => (stroke.peakKa === null ? "Not given" : `${signed(stroke.peakKa, 1)} kA`),
      },
      {
        title: "Place",
        cell: ({ stroke, distanceKm, tower }) => [
          distanceKm !== null && el("div", {}, `${length(distanceKm)} from the line, near ${tower}`),
          aside(`${stroke.latitude}, ${stroke.longitude}`),
        ],
      },
    ]),
  );
}
