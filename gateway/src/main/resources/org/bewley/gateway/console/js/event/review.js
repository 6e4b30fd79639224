// What people add to an event: the acknowledgement, and where the crew found the fault.

import { may, path, send } from "../gateway/api.js";
import { announce } from "../gateway/live.js";
import { field, form, select, submit } from "../ui/controls.js";
import { el } from "../ui/dom.js";
import { fixed, localTime } from "../ui/format.js";
import { aside, badge, card, link, notice, time } from "../ui/parts.js";
import { lineLink, mayBeAcknowledged, onTap, summary } from "./wording.js";

/** @import {Acknowledgement, FaultEvent, Finding, Line, Review, Revision} from "../gateway/types.js" */

/** The gateway's limit. */
const NOTE_LENGTH = 2000;

/**
 * Names the revision on the screen, so that a graver one that has arrived meanwhile still alarms.
 * @param {FaultEvent} event
 * @param {string} note
 */
export async function acknowledge({ id, revision }, note) {
  await send("POST", path`/events/${id}/acknowledgement`, { note: note || null, revision });
  announce(id);
}

/**
 * The answer that was last acknowledged, if the present one goes beyond it, or has moved off the line.
 * @param {Review} review
 * @param {FaultEvent} event
 * @param {Revision[]} revisions
 */
export function movedSince({ acknowledgement, earlierAcknowledgements }, event, revisions) {
  const last = acknowledgement ?? earlierAcknowledgements?.at(0);
  const then = revisions.find(({ revision }) => revision === last?.revision)?.event;
  // A milder answer raises no alarm, but a crew may be on its way.
  const changed = acknowledgement ? then?.location && !event.location : mayBeAcknowledged(event);
  return then && changed ? summary(then) : null;
}

/**
 * @param {() => FaultEvent} shown the revision on the screen; a new one must not wipe a note that is being typed
 * @param {boolean} wanted whether such an event is acknowledged at all
 * @param {Acknowledgement | null} done
 * @param {Acknowledgement[]} earlier
 */
export function acknowledgementBar(shown, wanted, done, earlier = []) {
  const history = earlier.map((one) => aside(`Revision ${one.revision} was acknowledged `, signature(one)));
  if (done) {
    return el(
      "div",
      { class: "acknowledgement", tabindex: -1, "data-key": "Acknowledge" },
      el("div", { class: "row" }, badge("good", "Acknowledged"), signature(done)),
      history,
    );
  }
  const offer = may("OPERATOR")
    ? form(
        ({ note }) => acknowledge(shown(), note),
        submit("Acknowledge", { class: "primary" }, "check"),
        el("input", {
          name: "note",
          maxlength: NOTE_LENGTH,
          autocomplete: "off",
          "aria-label": "Note with the acknowledgement",
          placeholder: "Note, such as the crew that was sent (optional)",
        }),
      )
    : el("span", { class: "muted" }, "Not acknowledged yet. An operator can do that.");
  return (
    (wanted || earlier.length > 0) && el("div", { class: "acknowledgement screen-only" }, wanted && offer, history)
  );
}

/** @param {{by: string, at: string, note: string | null}} entry */
export function signature({ by, at, note }) {
  const local = localTime(at);
  return [
    el("span", { class: "muted" }, `by ${by} at `, time(at), " UTC", local && `, ${local}`, " "),
    note && el("q", {}, note),
  ];
}

/**
 * @param {Finding} finding
 * @param {Line | null} line
 */
export function foundAt(finding, line) {
  const from = line ? ` from ${line.terminals[0].station}` : "";
  return `${fixed(finding.distanceKm, 3)} km${from}${onTap(finding)}${finding.tower ? `, tower ${finding.tower}` : ""}`;
}

/**
 * What the crew has reported, for the top of the page.
 * @param {Review} review
 * @param {Line | null} line
 */
export function patrolOutcome({ finding, nothingFound }, line) {
  const report = finding ?? nothingFound;
  const outcome = finding ? `Found at ${foundAt(finding, line)}. ` : "Patrolled, nothing found. ";
  return (
    report &&
    el(
      "div",
      { class: "patrol-outcome" },
      notice(
        finding ? "good" : "quiet",
        el("strong", {}, outcome),
        el("span", { class: "muted" }, "Entered "),
        signature(report),
      ),
    )
  );
}

/**
 * @param {string} eventId
 * @param {Line} line
 * @param {Pick<Review, "finding" | "nothingFound">} reported
 * @param {string} [likelyTap] that of the answer
 */
export function findingCard(eventId, line, { finding, nothingFound }, likelyTap) {
  const report = finding ?? nothingFound;
  const taps = line.taps ?? [];
  const hasTowers = [line, ...taps].some((leg) => leg.towers.length > 0);
  /** @type {[string, string][]} */
  const legs = taps.map(({ id }) => [id, `Tap ${id}`]);
  /**
   * @param {"PUT" | "DELETE"} method
   * @param {object} [body]
   */
  const change = (method, body) => send(method, path`/events/${eventId}/finding`, body).then(() => announce(eventId));
  /** @param {Record<string, string>} values */
  async function save({ tower, km, tap, nothing, note }) {
    if ([tower, km, nothing].filter(Boolean).length !== 1) {
      throw new Error(`give ${hasTowers ? "either a tower or a distance" : "the distance"}, or tick "Nothing found"`);
    }
    const place = { ...(tower ? { tower } : { distanceKm: Number(km) }), tap: tap || undefined };
    await change("PUT", { ...(nothing ? { nothingFound: true } : place), note: note || null });
  }
  return card(
    {
      title: "What the crew found",
      class: "finding",
      hint: ["Findings show each method's real error on the ", link(lineLink(line.id), "line's page"), "."],
    },
    report &&
      el(
        "div",
        { class: "row spread" },
        el(
          "div",
          {},
          el("strong", {}, finding ? foundAt(finding, line) : "Patrolled, nothing found"),
          report.note && el("p", {}, el("q", {}, report.note)),
          aside(`Entered by ${report.by} at `, time(report.at), " UTC"),
        ),
        may("OPERATOR") && form(() => change("DELETE"), submit("Withdraw")),
      ),
    may("OPERATOR")
      ? form(
          save,
          legs.length > 0 && field("Leg", select({ name: "tap" }, [["", "Main path"], ...legs], likelyTap)),
          hasTowers && field("Tower", el("input", { name: "tower", size: 7, autocomplete: "off" })),
          field(
            `${hasTowers ? "or km" : "Km"} from ${line.terminals[0].station}`,
            el("input", { name: "km", type: "number", min: 0, max: legs.length ? null : line.lengthKm, step: "any" }),
          ),
          el("label", { class: "check" }, el("input", { name: "nothing", type: "checkbox" }), "Nothing found"),
          field("Note", el("input", { name: "note", maxlength: NOTE_LENGTH, autocomplete: "off" })),
          submit(report ? "Replace" : "Save", { "data-key": "Save" }),
        )
      : !report && el("p", { class: "muted" }, "Nothing has been entered."),
  );
}
