// Events as a table, with those that a fault caused on neighbouring lines folded under it.

import { may } from "../gateway/api.js";
import { form, submit } from "../ui/controls.js";
import { el } from "../ui/dom.js";
import { count, interval, localTime, utc, words } from "../ui/format.js";
import { aside, badge, link, table, time } from "../ui/parts.js";
import { acknowledge } from "./review.js";
import { warningBadge } from "./warnings.js";
import { eventLink, faultKind, isAlarm, lineName, mayBeAcknowledged, placeText, verdictLabel } from "./wording.js";

/** @import {FaultEvent, Line, Review, ReviewedEvents} from "../gateway/types.js" */

/**
 * @param {ReviewedEvents} page
 * @param {Line[]} lines
 * @param {Set<string>} unfolded the ids of the events whose neighbours are shown; it outlasts each drawing
 */
export function eventTable({ items, reviews, folded }, lines, unfolded) {
  const names = new Map(lines.map((line) => [line.id, lineName(line)]));
  /** @param {string} line */
  const nameOf = (line) => names.get(line) ?? line;

  /** @param {FaultEvent} event */
  function neighbours({ id }) {
    /** @param {Event} toggle */
    const ontoggle = ({ target }) => unfolded[/** @type {HTMLDetailsElement} */ (target).open ? "add" : "delete"](id);
    return (
      folded[id] &&
      el(
        "details",
        { class: "neighbours", open: unfolded.has(id), ontoggle },
        el("summary", { "data-key": `neighbours-${id}` }, `Seen on ${count(folded[id].length, "other line")}`),
        folded[id].map((other) => aside(link(eventLink(other.id), nameOf(other.line)), ` · ${placeText(other)}`)),
      )
    );
  }

  /** @param {FaultEvent} event */
  const place = (event) => [
    el("strong", {}, placeText(event)),
    event.location && aside(interval(event.location)),
    event.causedBy && aside(link(eventLink(event.causedBy.id), `Fault on ${nameOf(event.causedBy.line)}`)),
  ];

  const node = table(
    items,
    [
      {
        title: "Time (UTC)",
        class: "when",
        cell: (event) => [link(eventLink(event.id), time(event.time, 3)), aside(localTime(event.time))],
      },
      { title: "Line", class: "line", cell: (event) => [nameOf(event.line), aside(event.line), neighbours(event)] },
      { title: "Verdict", class: "what", cell: (event) => [verdictLabel(event.verdict), aside(faultKind(event))] },
      { title: "Place", class: "where", cell: place },
      {
        title: "Tower or section",
        class: "tower",
        cell: ({ location }) => location && (location.tower?.name ?? words(location.section)),
      },
      { title: "Remarks", class: "remarks", cell: (event) => remarks(event, reviews[event.id]) },
      { title: "State", class: "state", cell: (event) => state(event, reviews[event.id]) },
    ],
    (event) => ({
      class: `opens ${isAlarm(event, reviews[event.id]) ? "alarm" : ""}`,
      "data-event": event.id,
      onclick: (/** @type {MouseEvent} */ click) => open(event, click),
    }),
  );
  node.classList.add("events");
  return node;
}

/**
 * The whole row leads to its event, unless the click was for a control or selected text.
 * @param {FaultEvent} event
 * @param {MouseEvent} click
 */
function open(event, click) {
  if (!(click.target instanceof Element && click.target.closest("a, form, details")) && !String(getSelection())) {
    location.hash = eventLink(event.id);
  }
}

/**
 * @param {FaultEvent} event
 * @param {Review | undefined} review
 */
function remarks(event, review) {
  const others = event.location?.alternatives.length ?? 0;
  return el(
    "div",
    { class: "badges" },
    event.status === "PRELIMINARY" && badge("quiet", "Preliminary", "waiting"),
    others > 0 && badge("caution", count(others, "other place"), "unknown"),
    warningBadge(event.warnings),
    review?.finding && badge("good", "Found"),
    review?.nothingFound && badge("quiet", "Nothing found", "nothing"),
  );
}

/**
 * @param {FaultEvent} event
 * @param {Review | undefined} review
 */
function state(event, review) {
  if (review?.acknowledgement) {
    return [badge("good", "Acknowledged"), aside(`by ${review.acknowledgement.by}`)];
  }
  const attributes = {
    "aria-label": `Acknowledge the event of ${utc(event.time)} on line ${event.line}`,
    "data-key": event.id,
    // The second click of a pair would fall on the row that moves up in this one's place.
    onclick: (/** @type {MouseEvent} */ click) => click.detail > 1 && click.preventDefault(),
  };
  return el(
    "div",
    { class: "row" },
    isAlarm(event, review) && el("span", { class: "new" }, review?.earlierAcknowledgements?.length ? "Changed" : "New"),
    may("OPERATOR") &&
      mayBeAcknowledged(event) &&
      form(() => acknowledge(event, ""), submit("Acknowledge", attributes)),
  );
}
