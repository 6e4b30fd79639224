// The grid description, access tokens, sessions and the audit log.

import { conflictCard } from "../admin/conflict.js";
import { gridCard } from "../admin/grid.js";
import { sessionsCard } from "../admin/sessions.js";
import { tokensCard } from "../admin/tokens.js";
import { get, search } from "../gateway/api.js";
import { el, slot } from "../ui/dom.js";
import { card, empty, heading, link, table, time } from "../ui/parts.js";

/** @import {AuditEntry, GridConflict, GridVersion, Listing, OpenSession, Token} from "../gateway/types.js" */
/** @import {PageMaker} from "../shell/router.js" */

const VERSIONS_IN_VIEW = 5;
const ENTRIES_IN_VIEW = 25;
/** The API's largest page. */
const MOST_ROWS = 1000;

/** @type {PageMaker} */
export function adminPage({ query, refresh }) {
  const conflict = conflictCard(refresh);
  const grid = gridCard(refresh);
  const tokens = tokensCard(refresh);
  const sessions = sessionsCard(refresh);
  const audit = slot(auditTable);
  return {
    content: [
      heading("Administration"),
      conflict.node,
      grid.node,
      tokens.node,
      sessions.node,
      card({ title: "Audit log", hint: "Every change, newest first." }, audit.node),
    ],
    concerns: () => false,
    async load() {
      const [conflicts, versions, issued, open, entries] = await Promise.all([
        /** @type {Promise<Listing<GridConflict>>} */ (get("/grid/conflicts")),
        /** @type {Promise<Listing<GridVersion>>} */ (get("/grid/versions", { limit: VERSIONS_IN_VIEW })),
        /** @type {Promise<Listing<Token>>} */ (get("/tokens", { limit: MOST_ROWS })),
        /** @type {Promise<Listing<OpenSession>>} */ (get("/sessions", { limit: MOST_ROWS })),
        /** @type {Promise<Listing<AuditEntry>>} */ (get("/audit", { limit: ENTRIES_IN_VIEW, cursor: query.cursor })),
      ]);
      conflict.show(conflicts.items.at(0), versions.items.at(0));
      grid.show(versions.items);
      tokens.show(issued.items);
      sessions.show(open.items);
      audit.show(entries);
      return "Administration";
    },
  };
}

/** @param {Listing<AuditEntry>} page */
function auditTable({ items, next }) {
  /** @param {AuditEntry} entry */
  const detail = (entry) =>
    Object.entries(entry.detail)
      .filter(([, value]) => value !== null)
      .map(([name, value]) => `${name}: ${typeof value === "string" ? value : JSON.stringify(value)}`)
      .join(" · ");
  if (items.length === 0) {
    return empty("Nothing has been changed yet");
  }
  return [
    table(items, [
      { title: "Time (UTC)", cell: (entry) => time(entry.at) },
      { title: "Who", cell: (entry) => entry.actor },
      { title: "Action", cell: (entry) => entry.action },
      { title: "Subject", cell: (entry) => entry.subject },
      { title: "Detail", class: "prose", cell: detail },
    ]),
    next && el("p", {}, link(`#/admin${search({ cursor: next })}`, "Older entries")),
  ];
}
