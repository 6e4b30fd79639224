// Shows the page that the address names, and keeps it up to date.

import { may } from "../gateway/api.js";
import { coalesced, follow } from "../gateway/live.js";
import { adminPage } from "../pages/admin.js";
import { eventPage } from "../pages/event.js";
import { eventsPage } from "../pages/events.js";
import { linePage } from "../pages/line.js";
import { linesPage } from "../pages/lines.js";
import { notificationsPage } from "../pages/notifications.js";
import { networkPage } from "../pages/network.js";
import { recordersPage } from "../pages/recorders.js";
import { uploadPage } from "../pages/upload.js";
import { button } from "../ui/controls.js";
import { el, fill, slot } from "../ui/dom.js";
import { explain, heading, link, notice } from "../ui/parts.js";

/** @import {Role} from "../gateway/types.js" */
/** @import {Child} from "../ui/dom.js" */

/**
 * @typedef {object} Visit
 * @property {string} id what follows the section in the address
 * @property {Record<string, string>} query
 * @property {AbortSignal} until the user leaves
 * @property {() => Promise<void>} refresh loads the page again
 */

/**
 * @typedef {object} Page
 * @property {Child} content
 * @property {() => Promise<string>} load fills the content, at first and after each change; gives the title
 * @property {(eventId: string) => boolean} [concerns] whether a change to that event matters; by default all do
 */

/** @typedef {(visit: Visit) => Page} PageMaker */

/** @type {{path: string, name: string, role: Role, list: PageMaker, one?: PageMaker}[]} */
export const SECTIONS = [
  { path: "events", name: "Events", role: "VIEWER", list: eventsPage, one: eventPage },
  { path: "lines", name: "Lines", role: "VIEWER", list: linesPage, one: linePage },
  { path: "network", name: "Network", role: "VIEWER", list: networkPage },
  { path: "recorders", name: "Recorders", role: "VIEWER", list: recordersPage },
  { path: "notifications", name: "Notifications", role: "VIEWER", list: notificationsPage },
  { path: "upload", name: "Upload", role: "OPERATOR", list: uploadPage },
  { path: "admin", name: "Administration", role: "ADMIN", list: adminPage },
];

/** A page that failed to load tries again this soon, as the database may return without the stream noticing. */
const RETRY_MS = 5_000;

/**
 * @param {HTMLElement} main
 * @param {AbortSignal} until
 * @param {(section: string, title: string) => void} onShown
 */
export function route(main, until, onShown) {
  let stay = new AbortController();
  function go() {
    stay.abort();
    stay = new AbortController();
    visit(main, stay.signal, onShown);
    main.focus({ preventScroll: true });
    scrollTo(0, 0);
  }
  addEventListener("hashchange", go, { signal: until });
  until.addEventListener("abort", () => stay.abort());
  go();
}

/**
 * @param {HTMLElement} main
 * @param {AbortSignal} until
 * @param {(section: string, title: string) => void} onShown
 */
function visit(main, until, onShown) {
  const { section, id, query } = address();
  const found = SECTIONS.find((one) => one.path === section);
  const refresh = coalesced(load);
  const maker = id ? found?.one : found?.list;
  const page =
    found && !may(found.role)
      ? errorPage(`This page is for ${found.role === "ADMIN" ? "administrators" : "operators"}`)
      : (maker?.({ id, query, until, refresh }) ?? errorPage("There is no such page"));
  const content = el("div", { class: "page", hidden: true }, page.content);
  const trouble = slot(troubleNotice);
  let retry = 0;

  async function load() {
    clearTimeout(retry);
    if (until.aborted) {
      return;
    }
    let title = "Not loaded";
    try {
      title = await page.load();
      content.hidden = false;
      trouble.show(null, true);
    } catch (error) {
      trouble.show(explain(error), !content.hidden);
      retry = setTimeout(refresh, RETRY_MS);
    }
    if (!until.aborted) {
      onShown(section, title);
    }
  }

  /**
   * @param {string | null} cause
   * @param {boolean} loadedBefore
   */
  function troubleNotice(cause, loadedBefore) {
    if (cause === null) {
      return !loadedBefore && el("p", { class: "muted loading" }, "Loading…");
    }
    return loadedBefore
      ? notice("caution", el("strong", {}, "This page may be out of date. "), cause)
      : [
          heading("This page could not be loaded", null, button("Try again", refresh, {}, "again")),
          notice("alarm", cause),
          el("p", {}, link("#/events", "Go to the events")),
        ];
  }

  trouble.show(null, false);
  fill(main, el("div", { class: "trouble", role: "status" }, trouble.node), content);
  follow((eventId) => (eventId === null || (page.concerns?.(eventId) ?? true)) && refresh(), until);
  refresh();
}

function address() {
  const [, section, id, query] = /^#?\/?([^/?]*)\/?([^?]*)\??(.*)$/.exec(location.hash) ?? [];
  return {
    section: section || "events",
    id: unescaped(id ?? ""),
    query: Object.fromEntries(new URLSearchParams(query)),
  };
}

/** @param {string} segment */
function unescaped(segment) {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment; // A stray percent sign stands for itself.
  }
}

/**
 * @param {string} title
 * @returns {Page}
 */
function errorPage(title) {
  return { content: heading(title, link("#/events", "Go to the events")), load: async () => title };
}
