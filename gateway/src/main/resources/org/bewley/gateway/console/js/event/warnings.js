// An event's warnings, gravest first. Only routine notes are ever folded away.

import { el } from "../ui/dom.js";
import { capital, count } from "../ui/format.js";
import { aside, badge, notice } from "../ui/parts.js";

/** @import {Warning} from "../gateway/types.js" */

// The two lists of Warning.java, which says what they mean. A test keeps them the same.
const GRAVE = [
  "CABLE_POSSIBLE",
  "AMBIGUOUS_PLACE",
  "CLOCK_OFFSET",
  "RECORDER_PLACE",
  "LINE_LENGTH",
  "CHANNEL_SIGN",
  "CHANNEL_SCALE",
  "METHODS_DISAGREE",
  "TOWER_TABLE",
];
const ROUTINE = [
  "CLIPPED_CHANNEL",
  "DEAD_CHANNEL",
  "GARBAGE_CHANNEL",
  "GAPS",
  "MISSING_CHANNEL",
  "REPEATED_CHANNEL",
  "UNKNOWN_UNIT",
  "FORMAT_ASSUMED",
  "ROW_COUNT",
  "SPARE_DATA",
  "RESAMPLED",
  "LEAP_SECOND",
];

/** Notes fill up to so many lines. More would push the evidence off the screen. */
const LINES_IN_VIEW = 3;

/**
 * A code that is in neither list is a warning, after the grave ones.
 * @param {Warning[]} all
 */
export function ranked(all) {
  /** @param {Warning} warning */
  const rank = ({ code }) => (GRAVE.includes(code) ? GRAVE.indexOf(code) : GRAVE.length);
  return {
    warnings: all.filter(({ code }) => !ROUTINE.includes(code)).sort((a, b) => rank(a) - rank(b)),
    notes: all.filter(({ code }) => ROUTINE.includes(code)),
  };
}

/** @param {Warning[]} all */
export function warningNotices(all) {
  const { warnings, notes } = ranked(all);
  const room = Math.max(0, LINES_IN_VIEW - warnings.length);
  const [shown, folded] = [notes.slice(0, room), notes.slice(room)];
  const rest = count(folded.length, shown.length ? "more routine note" : "routine note");
  return [
    warnings.length > 0 && notice("caution", list(warnings, "Warnings")),
    notes.length > 0 &&
      notice(
        "quiet",
        shown.length > 0 && list(shown, "Routine notes"),
        folded.length > 0 && [
          el("details", { class: "screen-only" }, el("summary", {}, rest), list(folded, "More routine notes")),
          el("div", { class: "print-only" }, aside(`The console shows ${rest}.`)),
        ],
      ),
  ];
}

/** @param {Warning[]} all */
export function warningBadge(all) {
  const { warnings, notes } = ranked(all);
  return warnings.length > 0
    ? badge("caution", count(warnings.length, "warning"))
    : notes.length > 0 && badge("quiet", count(notes.length, "note"));
}

/**
 * @param {Warning[]} warnings
 * @param {string} label
 */
function list(warnings, label) {
  return el(
    "ul",
    { class: "warnings", "aria-label": label },
    warnings.map(({ message }) => el("li", {}, capital(message))),
  );
}
