// What an event was made from, and how its answer came to be.

import { may, path, send, url } from "../gateway/api.js";
import { form, submit } from "../ui/controls.js";
import { el, fill } from "../ui/dom.js";
import { count, words } from "../ui/format.js";
import { aside, card, download, table, time } from "../ui/parts.js";
import { summary } from "./wording.js";

/** @import {FaultEvent, Revision} from "../gateway/types.js" */

/** Each method's answer makes a revision, so the earlier ones are many and folded away. */
const REVISIONS_IN_VIEW = 4;

/** @param {FaultEvent["records"]} records */
export function recordsCard(records) {
  return card(
    { title: "Records" },
    records.length === 0
      ? el("p", { class: "muted" }, "This line sent none.")
      : table(records, [
          { title: "Recorder", cell: (record) => record.recorder },
          { title: "Station", cell: (record) => record.station },
          { title: "Original", cell: (record) => download(url(path`/records/${record.id}/original`), "Download") },
        ]),
  );
}

/**
 * @param {string} eventId
 * @param {Revision[]} revisions newest first
 */
export function revisionsCard(eventId, revisions) {
  const earlier = revisions.slice(REVISIONS_IN_VIEW);
  const asked = el("span", { class: "muted", role: "status" });
  async function rerun() {
    /** @type {{gridVersion: number}} */
    const { gridVersion } = await send("POST", path`/events/${eventId}/rerun`);
    fill(asked, `Asked for, on version ${gridVersion} of the grid.`);
  }
  return card(
    { title: "Revisions" },
    revisionTable(revisions.slice(0, REVISIONS_IN_VIEW)),
    earlier.length > 0 &&
      el("details", {}, el("summary", {}, count(earlier.length, "earlier revision")), revisionTable(earlier)),
    may("OPERATOR") && form(rerun, submit("Locate again on the present grid", {}, "again"), asked),
  );
}

/** @param {Revision[]} revisions */
function revisionTable(revisions) {
  /** @param {Revision} revision */
  const basis = ({ event, gridVersion }) =>
    [words(event.status), count(event.records.length, "record"), gridVersion && `grid version ${gridVersion}`]
      .filter(Boolean)
      .join(" · ");
  return table(revisions, [
    { title: "No.", cell: ({ revision }) => String(revision) },
    { title: "Stored (UTC)", cell: ({ storedAt }) => time(storedAt, 3) },
    { title: "Answer", cell: (revision) => [summary(revision.event), aside(basis(revision))] },
  ]);
}
