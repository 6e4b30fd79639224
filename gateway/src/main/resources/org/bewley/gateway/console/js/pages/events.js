// The live list of events. Without a filter in its address, it shows the faults that are waiting.

import { eventTable } from "../event/list.js";
import { ALARMING, lineName, VERDICTS } from "../event/wording.js";
import { get, may, search, url } from "../gateway/api.js";
import { field, select, valuesOf } from "../ui/controls.js";
import { el, slot } from "../ui/dom.js";
import { download, empty, heading, link } from "../ui/parts.js";

/** @import {Line, Listing, ReviewedEvents} from "../gateway/types.js" */
/** @import {PageMaker} from "../shell/router.js" */
/** @typedef {Record<string, string>} Filters */

const PAGE_SIZE = 50;
const DAY_MS = 86_400_000;
const WAITING = { verdict: ALARMING.join(), acknowledged: "false" };
const ALL_EVENTS = "#/events?show=all";

/** @type {PageMaker} */
export function eventsPage({ query, refresh }) {
  let { cursor, ...filters } = query;
  const waiting = Object.keys(filters).length === 0;
  /** @type {Set<string>} */
  const unfolded = new Set();
  const controls = slot((/** @type {Line[]} */ lines) => filterForm(lines, filters, apply));
  const exports = slot((/** @type {Filters} */ chosen) => [
    download(url("/events/export.csv", parameters(chosen)), "CSV"),
    download(url("/events/export.geojson", parameters(chosen)), "GeoJSON"),
  ]);
  const list = slot(eventList);

  /** @param {Filters} chosen */
  function apply(chosen) {
    [filters, cursor] = [Object.values(chosen).some(Boolean) ? chosen : { show: "all" }, ""];
    history.replaceState(null, "", `#/events${search(filters)}`);
    refresh();
  }

  return {
    content: [
      heading("Events", "Newest first. A fault waits until somebody acknowledges its present answer.", exports.node),
      el("section", { class: "card" }, views(waiting), !waiting && controls.node, list.node),
    ],
    async load() {
      const chosen = waiting ? WAITING : filters;
      /** @type {[ReviewedEvents, Listing<Line>]} */
      const [events, lines] = await Promise.all([
        get("/events", { ...parameters(chosen), cursor, limit: PAGE_SIZE, include: "review", fold: true }),
        get("/lines"),
      ]);
      controls.show(lines.items);
      exports.show(chosen);
      list.show(events, lines.items, filters, Boolean(cursor), unfolded);
      return "Events";
    },
  };
}

/** @param {boolean} waiting */
function views(waiting) {
  return el(
    "div",
    { class: "views", role: "navigation", "aria-label": "Which events" },
    el("a", { href: "#/events", "aria-current": waiting && "page" }, "Waiting"),
    el("a", { href: ALL_EVENTS, "aria-current": !waiting && "page" }, "All events"),
  );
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
 * @param {Set<string>} unfolded
 */
function eventList(page, lines, filters, older, unfolded) {
  const { items, next } = page;
  const { show, ...narrowing } = filters;
  if (items.length === 0 && (older || Object.values(narrowing).some(Boolean))) {
    return empty("No events match", "One that does will appear here by itself. ", link(ALL_EVENTS, "Show all events"));
  }
  if (items.length === 0) {
    return show
      ? empty(
          "No events yet",
          "They appear here as soon as a recorder sends a record.",
          may("OPERATOR") && [" You can also ", link("#/upload", "upload record files"), "."],
        )
      : empty("No faults are waiting", "A new one will appear here by itself. ", link(ALL_EVENTS, "Show all events"));
  }
  return [
    eventTable(page, lines, unfolded),
    (older || next) &&
      el(
        "nav",
        { class: "row", "aria-label": "More events" },
        older && link(`#/events${search(filters)}`, "Newest events"),
        next && link(`#/events${search({ ...filters, cursor: next })}`, "Older events"),
      ),
  ];
}
