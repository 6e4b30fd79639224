// The live list of events.

import { acknowledge } from "../event/review.js";
import { eventLink, faultKind, isAlarm, lineName, verdictLabel, VERDICTS, placeText } from "../event/wording.js";
import { get, may, search, url } from "../gateway/api.js";
import { field, form, select, submit, valuesOf } from "../ui/controls.js";
import { el, slot } from "../ui/dom.js";
import { count, interval, utc, words } from "../ui/format.js";
import { aside, badge, download, empty, heading, link, table, time } from "../ui/parts.js";

/** @import {FaultEvent, Line, Listing, Review, ReviewedEvents} from "../gateway/types.js" */
/** @import {PageMaker} from "../shell/router.js" */
/** @typedef {Record<string, string>} Filters */

const PAGE_SIZE = 50;
const DAY_MS = 86_400_000;

/** @type {PageMaker} */
export function eventsPage({ query, refresh }) {
  let { cursor, ...filters } = query;
  const controls = slot((/** @type {Line[]} */ lines) => filterForm(lines, filters, apply));
  const exports = slot((/** @type {Filters} */ chosen) => [
    download(url("/events/export.csv", parameters(chosen)), "CSV"),
    download(url("/events/export.geojson", parameters(chosen)), "GeoJSON"),
  ]);
  const list = slot(eventList);

  /** @param {Filters} chosen */
  function apply(chosen) {
    [filters, cursor] = [chosen, ""];
    history.replaceState(null, "", `#/events${search(filters)}`);
    refresh();
  }

  return {
    content: [
      heading("Events", "Newest first. A fault stands out until somebody acknowledges it.", exports.node),
      el("section", { class: "card" }, controls.node, list.node),
    ],
    async load() {
      /** @type {[ReviewedEvents, Listing<Line>]} */
      const [events, lines] = await Promise.all([
        get("/events", { ...parameters(filters), cursor, limit: PAGE_SIZE, include: "review" }),
        get("/lines"),
      ]);
      controls.show(lines.items);
      exports.show(filters);
      list.show(events, lines.items, filters, Boolean(cursor));
      return "Events";
    },
  };
}

/**
 * The API's parameters for the form's filters, whose dates are whole days in UTC.
 * @param {Filters} filters
 */
function parameters({ line, verdict, acknowledged, from, to }) {
  /**
   * @param {string | undefined} date
   * @param {number} laterMs
   */
  const midnight = (date, laterMs) => date && new Date(Date.parse(date) + laterMs).toJSON();
  return { line, verdict, acknowledged, from: midnight(from, 0), to: midnight(to, DAY_MS) };
}

/**
 * @param {Line[]} lines
 * @param {Filters} filters
 * @param {(chosen: Filters) => void} apply
 */
function filterForm(lines, filters, apply) {
  /**
   * @param {string} name
   * @param {[string, string][]} options
   */
  const choice = (name, options) => select({ name }, [["", "All"], ...options], filters[name]);
  /** @param {string} name */
  const date = (name) => el("input", { name, type: "date", max: "9999-12-30", value: filters[name] });
  /** @type {HTMLFormElement} */
  const node = el(
    "form",
    { class: "row filters", role: "search", onchange: () => apply(valuesOf(node)) },
    field(
      "Line",
      choice(
        "line",
        lines.map((line) => [line.id, `${lineName(line)} (${line.id})`]),
      ),
    ),
    field(
      "Verdict",
      choice(
        "verdict",
        Object.entries(VERDICTS).map(([verdict, { name }]) => [verdict, name]),
      ),
    ),
    field(
      "State",
      choice("acknowledged", [
        ["false", "Not acknowledged"],
        ["true", "Acknowledged"],
      ]),
    ),
    field("From (UTC)", date("from")),
    field("To (UTC)", date("to")),
  );
  return node;
}

/**
 * @param {ReviewedEvents} page
 * @param {Line[]} lines
 * @param {Filters} filters
 * @param {boolean} older whether this is a later page
 */
function eventList({ items, reviews, next }, lines, filters, older) {
  if (items.length === 0) {
    return older || Object.values(filters).some(Boolean)
      ? empty("No events match", "One that does will appear here by itself. ", link("#/events?", "Show all events"))
      : empty(
          "No events yet",
          "They appear here as soon as a recorder sends a record.",
          may("OPERATOR") && [" You can also ", link("#/upload", "upload record files"), "."],
        );
  }
  const names = new Map(lines.map((line) => [line.id, lineName(line)]));
  return [
    table(
      items,
      [
        { title: "Time (UTC)", cell: (event) => link(eventLink(event.id), time(event.time, 3)) },
        { title: "Line", cell: (event) => [names.get(event.line) ?? event.line, aside(event.line)] },
        { title: "Verdict", cell: (event) => [verdictLabel(event.verdict), aside(faultKind(event))] },
        {
          title: "Place",
          cell: (event) => [el("strong", {}, placeText(event)), event.location && aside(interval(event.location))],
        },
        {
          title: "Tower or section",
          cell: ({ location }) => location && (location.tower?.name ?? words(location.section)),
        },
        { title: "Remarks", cell: remarks },
        { title: "State", class: "state", cell: (event) => state(event, reviews[event.id]) },
      ],
      (event) => ({
        class: `opens ${isAlarm(event, reviews[event.id]) ? "alarm" : ""}`,
        "data-event": event.id,
        onclick: (/** @type {MouseEvent} */ click) => open(event, click),
      }),
    ),
    (older || next) &&
      el(
        "nav",
        { class: "row", "aria-label": "More events" },
        older && link(`#/events${search(filters)}`, "Newest events"),
        next && link(`#/events${search({ ...filters, cursor: next })}`, "Older events"),
      ),
  ];
}

/**
 * The whole row leads to its event, unless the click was for a control or selected text.
 * @param {FaultEvent} event
 * @param {MouseEvent} click
 */
function open(event, click) {
  if (!(click.target instanceof Element && click.target.closest("a, form")) && !String(getSelection())) {
    location.hash = eventLink(event.id);
  }
}

/** @param {FaultEvent} event */
function remarks(event) {
  const others = event.location?.alternatives.length ?? 0;
  return el(
    "div",
    { class: "badges" },
    event.status === "PRELIMINARY" && badge("quiet", "Preliminary", "waiting"),
    others > 0 && badge("caution", count(others, "other place"), "unknown"),
    event.warnings.length > 0 && badge("caution", count(event.warnings.length, "warning")),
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
  const label = `Acknowledge the event of ${utc(event.time)} on line ${event.line}`;
  return el(
    "div",
    { class: "row" },
    isAlarm(event, review) && el("span", { class: "new" }, "New"),
    may("OPERATOR") &&
      form(() => acknowledge(event.id, ""), submit("Acknowledge", { "aria-label": label, "data-key": event.id })),
  );
}
