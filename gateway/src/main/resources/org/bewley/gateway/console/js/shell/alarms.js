// Faults that nobody has acknowledged, brought to notice on whatever page is open.

import { ALARMING, eventLink, summary } from "../event/wording.js";
import { get } from "../gateway/api.js";
import { coalesced, follow } from "../gateway/live.js";
import { iconButton } from "../ui/controls.js";
import { el, slot } from "../ui/dom.js";
import { icon } from "../ui/icons.js";
import { aside, link } from "../ui/parts.js";

/** @import {FaultEvent, Listing} from "../gateway/types.js" */

/** Of each verdict. More are shown as a plus sign. */
const MOST_COUNTED = 25;
const MOST_TOASTS = 2;

/** @param {AbortSignal} until */
export function watchAlarms(until) {
  /** @type {FaultEvent[]} */
  let waiting = [];
  let total = "";
  let title = "";
  /** @type {Set<string>} */
  const arrived = new Set();
  /** @type {Set<string>} */
  const seen = new Set();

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
    seen.add(id);
    draw();
  }

  function draw() {
    waiting.filter((event) => location.hash === eventLink(event.id)).forEach((event) => seen.add(event.id));
    const news = waiting.filter((event) => arrived.has(event.id) && !seen.has(event.id));
    toasts.show(news.slice(0, MOST_TOASTS).map((event) => [event.id, event.line, summary(event)]));
    counter.show(total);
    document.title = `${total && `(${total}) `}${title && `${title} · `}Bewley`;
  }

  const load = coalesced(async () => {
    /** @type {Promise<Listing<FaultEvent>>[]} */
    const asked = ALARMING.map((verdict) => get("/events", { verdict, acknowledged: false, limit: MOST_COUNTED }));
    // On a failure the last count stands: the frame and the page already say what is wrong.
    const pages = await Promise.all(asked).catch(() => null);
    if (pages && !until.aborted) {
      waiting = pages.flatMap((page) => page.items).sort((a, b) => Date.parse(b.time) - Date.parse(a.time));
      total = waiting.length ? `${waiting.length}${pages.some((page) => page.next) ? "+" : ""}` : "";
      draw();
    }
  });

  follow((eventId) => {
    if (eventId !== null) {
      arrived.add(eventId);
    }
    load();
  }, until);

  return {
    counter: counter.node,
    toasts: el("div", { class: "toasts", "aria-live": "assertive" }, toasts.node),
    /** @param {string} pageTitle */
    entitle(pageTitle) {
      title = pageTitle;
      draw();
    },
  };
}
