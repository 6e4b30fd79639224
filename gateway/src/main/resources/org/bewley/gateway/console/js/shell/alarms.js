// Faults that nobody has acknowledged, brought to notice on whatever page is open.

import { ALARMING, eventLink, isTooEarly, summary } from "../event/wording.js";
import { get } from "../gateway/api.js";
import { coalesced, follow } from "../gateway/live.js";
import { iconButton } from "../ui/controls.js";
import { el, slot } from "../ui/dom.js";
import { icon } from "../ui/icons.js";
import { aside, link } from "../ui/parts.js";
import { alerts } from "./alerts.js";

/** @import {FaultEvent, Listing} from "../gateway/types.js" */

/** More are shown as a plus sign. */
const MOST_COUNTED = 50;
const MOST_TOASTS = 2;

/** @param {AbortSignal} until */
export function watchAlarms(until) {
  /** @type {FaultEvent[]} */
  let waiting = [];
  let total = "";
  let title = "";
  /** @type {Map<string, string>} the verdict that each waiting event had in the last reading */
  let known = new Map();
  /** The last reading did not reach events before this time, so one of them is not new merely because it shows. */
  let horizonMs = Infinity;
  /** @type {Set<string>} those that the stream has named since the last reading began */
  let changed = new Set();
  /** @type {Set<string>} new faults that nobody has looked at */
  const unseen = new Set();
  const alerting = alerts(until);

  const counter = slot(
    (/** @type {string} */ number) =>
      number && el("span", { class: "counter" }, number, el("span", { class: "unseen" }, " unacknowledged")),
  );
  const toasts = slot((/** @type {[id: string, line: string, text: string][]} */ news) =>
    news.map(([id, line, text]) =>
      el(
        "div",
        { class: "toast" },
        icon("bolt"),
        el("div", {}, link(eventLink(id), `New on line ${line}`), aside(text)),
        iconButton("cross", "Hide this message", () => hide(id)),
      ),
    ),
  );

  /** @param {string} id */
  function hide(id) {
    unseen.delete(id);
    draw();
  }

  function draw() {
    const news = waiting.filter((event) => unseen.has(event.id));
    alerting.raise(news);
    const elsewhere = news.filter((event) => location.hash !== eventLink(event.id));
    toasts.show(elsewhere.slice(0, MOST_TOASTS).map((event) => [event.id, event.line, summary(event)]));
    counter.show(total);
    document.title = `${total && `(${total}) `}${title && `${title} · `}Bewley`;
  }

  /**
   * Compares readings, as a hidden tab has no stream to name what is new.
   * @param {Listing<FaultEvent>} page
   * @param {Set<string>} named
   */
  function noteNews({ items, next }, named) {
    // Noise too begins as undetermined, and must wake nobody.
    const judged = items.filter((event) => event.location || !isTooEarly(event));
    for (const { id, verdict, time } of judged) {
      if (known.get(id) !== verdict && (named.has(id) || Date.parse(time) > horizonMs)) {
        unseen.add(id);
      }
    }
    known = new Map(judged.map(({ id, verdict }) => [id, verdict]));
    horizonMs = next ? Date.parse(items[items.length - 1].time) : -Infinity;
  }

  const load = coalesced(async () => {
    const named = changed;
    changed = new Set();
    /** @type {Promise<Listing<FaultEvent>>} */
    const asked = get("/events", { verdict: ALARMING.join(), acknowledged: false, limit: MOST_COUNTED });
    // On a failure the last count stands: the frame and the page already say what is wrong.
    const page = await asked.catch(() => null);
    if (page && !until.aborted) {
      noteNews(page, named);
      waiting = page.items;
      total = waiting.length ? `${waiting.length}${page.next ? "+" : ""}` : "";
      draw();
    }
  });

  /** An event's page that stands open says nothing of who is at the screen; opening or touching it does. */
  function look() {
    const open = waiting.find((event) => location.hash === eventLink(event.id));
    if (open && unseen.has(open.id)) {
      hide(open.id);
    }
  }

  ["hashchange", "pointerup", "keydown"].forEach((sign) => addEventListener(sign, look, { signal: until }));
  follow((eventId) => {
    if (eventId !== null) {
      changed.add(eventId);
    }
    load();
  }, until);
  load();

  return {
    counter: counter.node,
    settings: alerting.node,
    toasts: el("div", { class: "toasts", "aria-live": "assertive" }, toasts.node),
    /** @param {string} pageTitle */
    entitle(pageTitle) {
      title = pageTitle;
      draw();
    },
  };
}
