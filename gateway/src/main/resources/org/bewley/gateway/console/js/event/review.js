// What people add to an event: the acknowledgement, and where the crew found the fault.

import { may, path, send } from "../gateway/api.js";
import { announce } from "../gateway/live.js";
import { field, form, submit } from "../ui/controls.js";
import { el } from "../ui/dom.js";
import { fixed } from "../ui/format.js";
import { aside, badge, card, link, time } from "../ui/parts.js";
import { ALARMING, lineLink, summary } from "./wording.js";

/** @import {Acknowledgement, FaultEvent, Finding, Line, Review, Revision} from "../gateway/types.js" */

/** The gateway's limit. */
const NOTE_LENGTH = 2000;

/**
 * @param {string} eventId
 * @param {string} note
 */
export async function acknowledge(eventId, note) {
  await send("POST", path`/events/${eventId}/acknowledgement`, { note: note || null });
  announce(eventId);
}

/**
 * The acknowledged answer, if a crew sent on it would now be in the wrong place, or the need for one has changed.
 * @param {Review} review
 * @param {FaultEvent} event
 * @param {Revision[]} revisions
 */
export function movedSince({ acknowledgement }, event, revisions) {
  const then = revisions.find(({ revision }) => revision === acknowledgement?.revision)?.event;
  if (!then) {
    return null;
  }
  const [was, is] = [then.location, event.location];
  const samePlace = was && is ? was.lowKm <= is.distanceKm && is.distanceKm <= was.highKm : was === is;
  const sameNeed = ALARMING.includes(then.verdict) === ALARMING.includes(event.verdict);
  return samePlace && sameNeed ? null : summary(then);
}

/**
 * @param {string} eventId
 * @param {Acknowledgement | null} done
 */
export function acknowledgementBar(eventId, done) {
  if (done) {
    return el(
      "div",
      { class: "row acknowledgement", tabindex: -1, "data-key": "Acknowledge" },
      badge("good", "Acknowledged"),
      el("span", { class: "muted" }, `by ${done.by} at `, time(done.at), " UTC"),
      done.note && el("q", {}, done.note),
    );
  }
  return el(
    "div",
    { class: "acknowledgement screen-only" },
    may("OPERATOR")
      ? form(
          ({ note }) => acknowledge(eventId, note),
          submit("Acknowledge", { class: "primary" }, "check"),
          el("input", {
            name: "note",
            maxlength: NOTE_LENGTH,
            autocomplete: "off",
            "aria-label": "Note with the acknowledgement",
            placeholder: "Note, such as the crew that was sent (optional)",
          }),
        )
      : el("span", { class: "muted" }, "Not acknowledged yet. An operator can do that."),
  );
}

/**
 * @param {Finding} finding
 * @param {Line} line
 */
export function foundAt({ distanceKm, tower }, line) {
  return `${fixed(distanceKm, 3)} km from ${line.terminals[0].station}${tower ? `, tower ${tower}` : ""}`;
}

/**
 * @param {string} eventId
 * @param {Line} line
 * @param {Finding | null} finding
 */
export function findingCard(eventId, line, finding) {
  /**
   * @param {"PUT" | "DELETE"} method
   * @param {object} [body]
   */
  const change = (method, body) => send(method, path`/events/${eventId}/finding`, body).then(() => announce(eventId));
  /** @param {Record<string, string>} values */
  async function save({ tower, km, note }) {
    if (Boolean(tower) === Boolean(km)) {
      throw new Error(line.towers.length ? "give either a tower or a distance" : "give the distance");
    }
    await change("PUT", { ...(tower ? { tower } : { distanceKm: Number(km) }), note: note || null });
  }
  return card(
    {
      title: "What the crew found",
      class: "finding",
      hint: ["Findings show each method's real error on the ", link(lineLink(line.id), "line's page"), "."],
    },
    finding &&
      el(
        "div",
        { class: "row spread" },
        el(
          "div",
          {},
          el("strong", {}, foundAt(finding, line)),
          finding.note && el("p", {}, el("q", {}, finding.note)),
          aside(`Entered by ${finding.by} at `, time(finding.at), " UTC"),
        ),
        may("OPERATOR") && form(() => change("DELETE"), submit("Withdraw")),
      ),
    may("OPERATOR")
      ? form(
          save,
          line.towers.length > 0 && field("Tower", el("input", { name: "tower", size: 7, autocomplete: "off" })),
          field(
            `${line.towers.length ? "or km" : "Km"} from ${line.terminals[0].station}`,
            el("input", { name: "km", type: "number", min: 0, max: line.lengthKm, step: "any" }),
          ),
          field("Note", el("input", { name: "note", maxlength: NOTE_LENGTH, autocomplete: "off" })),
          submit(finding ? "Replace" : "Save", { "data-key": "Save" }),
        )
      : !finding && el("p", { class: "muted" }, "Nothing has been entered."),
  );
}
