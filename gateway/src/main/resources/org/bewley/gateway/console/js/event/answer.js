// What an operator needs to send a crew, in large type, with every doubt beside it.

import { button } from "../ui/controls.js";
import { el } from "../ui/dom.js";
import { count, decimalsOf, fixed, interval, localTime, words } from "../ui/format.js";
import { badge, facts, heading, link, notice, time } from "../ui/parts.js";
import { coordinates, crewMessage, crewText, geoUri, inSpan, spotOf } from "./crew.js";
import { warningNotices } from "./warnings.js";
import {
  eventLink,
  faultKind,
  isAmbiguous,
  legName,
  lineLink,
  otherPlace,
  verdictLabel,
  VERDICTS,
  placeText,
} from "./wording.js";

/** @import {Estimate, FaultEvent, Line, Place} from "../gateway/types.js" */
/** @import {Child} from "../ui/dom.js" */

/**
 * @param {FaultEvent} event
 * @param {string} lineName
 * @param {boolean} alarm
 */
export function eventHeading(event, lineName, alarm) {
  const local = localTime(event.time);
  return [
    el("p", { class: "print-only masthead" }, "Bewley patrol report"),
    heading(
      [verdictLabel(event.verdict), el("span", { class: "muted" }, " · "), lineName],
      [link(lineLink(event.line), `Line ${event.line}`), " · ", time(event.time, 3), " UTC", local && ` · ${local}`],
      alarm && el("span", { class: "new screen-only" }, "New"),
      event.status === "FINAL"
        ? badge("quiet", `Final, revision ${event.revision}`, "check")
        : badge("caution", `Preliminary, revision ${event.revision}`, "waiting"),
      button("Print patrol report", () => print(), { class: "screen-only" }, "print"),
    ),
  ];
}

/**
 * @param {FaultEvent} event
 * @param {Line | null} line
 * @param {string | null} acknowledgedAs the answer that was acknowledged, if it no longer holds
 */
export function answer(event, line, acknowledgedAs) {
  const place = event.location;
  return [
    place ? located(event, place, line) : unlocated(event),
    el(
      "div",
      { class: "doubts" },
      acknowledgedAs &&
        notice(
          "alarm",
          el("strong", {}, "The answer has changed since it was acknowledged. "),
          `It was: ${acknowledgedAs}.`,
        ),
      event.causedBy &&
        notice(
          "quiet",
          "Caused by ",
          link(eventLink(event.causedBy.id), `the fault on line ${event.causedBy.line}`),
          ".",
        ),
      place &&
        event.records.length === 0 &&
        notice("quiet", "This line sent no record. Other lines' records place it."),
      place && event.verdict !== "LINE_FAULT" && notice("quiet", meaning(event)),
      place && place.alternatives.length > 0 && alternatives(place, line),
      warningNotices(event.warnings),
    ),
    place && crewMessage(crewText(event, place, line)),
  ];
}

/**
 * @param {FaultEvent} event
 * @param {Place} place
 * @param {Line | null} line
 */
function located(event, place, line) {
  const spot = spotOf(place, line);
  const { tower, patrol } = place;
  const decimals = decimalsOf(place);
  const lead = isAmbiguous(event) ? "Possibly, from" : "From";
  /** @param {number} km */
  const kilometres = (km) => [fixed(km, decimals), el("small", {}, " km")];
  const lengthKm = place.distanceKm + place.remainingKm;
  const backwards = { distanceKm: place.remainingKm, lowKm: lengthKm - place.highKm, highKm: lengthKm - place.lowKm };
  /** @param {Estimate} from */
  const within = (from) => [el("span", { class: "muted" }, "95% within "), interval(from)];
  return [
    el(
      "dl",
      { class: "headline" },
      figure(`${lead} ${place.fromStation}`, kilometres(place.distanceKm), within(place)),
      figure(`${lead} ${place.toStation}`, kilometres(place.remainingKm), within(backwards)),
      tower
        ? figure(
            "Nearest tower",
            tower.name,
            patrol && [el("span", { class: "muted" }, "Patrol "), `${patrol.from.name} to ${patrol.to.name}`],
          )
        : figure("Section", words(place.section)),
    ),
    facts([
      ["Fault", faultKind(event)],
      ["Leg", legName(place, line)],
      [`In the span, coming from ${place.fromStation}`, inSpan(place)],
      spot ? ["Latitude, longitude", onMap(spot)] : ["Tower's latitude, longitude", onMap(tower && coordinates(tower))],
    ]),
  ];
}

/** @param {string | null} spot */
function onMap(spot) {
  return spot && link(geoUri(spot), spot);
}

/** @param {FaultEvent} event */
function unlocated(event) {
  const unplaced = event.status === "FINAL" && event.verdict !== "EXTERNAL_FAULT" && event.verdict !== "NO_EVENT";
  return [
    el("dl", { class: "headline" }, figure("Place", placeText(event))),
    el("p", {}, meaning(event), unplaced && " No method could place it with confidence; their reasons say why."),
    facts([["Fault", faultKind(event)]]),
  ];
}

/** @param {FaultEvent} event */
function meaning({ verdict, status }) {
  return verdict === "UNDETERMINED" && status === "PRELIMINARY"
    ? "Some methods are still at work."
    : VERDICTS[verdict].meaning;
}

/**
 * @param {string} label
 * @param {Child} value
 * @param {Child} [range]
 */
function figure(label, value, range) {
  return el("div", {}, el("dt", {}, label), el("dd", {}, value), range && el("dd", { class: "range" }, range));
}

/**
 * @param {Place} place
 * @param {Line | null} line
 */
function alternatives(place, line) {
  return notice(
    "caution",
    el("strong", {}, `The records do not rule out ${count(place.alternatives.length, "other place")}: `),
    place.alternatives.map((other) => otherPlace(other, place, line)).join("; "),
  );
}
