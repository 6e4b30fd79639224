// Locating record files by hand.

import { eventLink, summary } from "../event/wording.js";
import { get, path, Problem } from "../gateway/api.js";
import { coalesced } from "../gateway/live.js";
import { draftCard } from "../records/draft.js";
import { replayForm } from "../records/replay.js";
import { strokeUploadCard } from "../records/strokes.js";
import { followRejected, upload, uploadEvents, uploads } from "../records/uploads.js";
import { button } from "../ui/controls.js";
import { el, slot } from "../ui/dom.js";
import { icon } from "../ui/icons.js";
import { aside, badge, card, heading, link, table } from "../ui/parts.js";

/** @import {FaultEvent} from "../gateway/types.js" */
/** @import {Upload} from "../records/uploads.js" */
/** @import {PageMaker} from "../shell/router.js" */

/** A record that is rejected again makes no event, so the stream does not tell of it. */
const POLL_MS = 5_000;

/** @type {PageMaker} */
export function uploadPage({ until, refresh }) {
  /** @type {Record<string, string>} */
  const answers = {};
  /** @type {Set<string>} */
  const current = new Set();
  const list = slot(uploadTable);
  // After a failure, the next turn tries again.
  const reread = coalesced(() => followRejected().then(refresh, () => {}));
  const draft = draftCard(reread);
  uploadEvents.addEventListener("change", refresh, { signal: until });
  const timer = setInterval(reread, POLL_MS);
  until.addEventListener("abort", () => clearInterval(timer));

  /** @param {string} id */
  async function readAnswer(id) {
    try {
      current.add(id);
      const event = /** @type {FaultEvent} */ (await get(path`/events/${id}`));
      answers[id] = summary(event);
    } catch (error) {
      current.delete(id);
      // An event exists only once a method has answered.
      if (!(error instanceof Problem && error.status === 404)) {
        throw error;
      }
    }
  }

  return {
    content: [
      heading("Upload records", "They are located and kept like those that recorders send."),
      el(
        "section",
        { class: "dropzone" },
        icon("upload"),
        el("strong", {}, "Drop files or folders anywhere on the console"),
        el(
          "p",
          { class: "muted" },
          "A .cfg with its .dat, a .cff, a CSV table, or a .zip of records. Both ends give the best answer.",
        ),
        el("div", { class: "row" }, chooser("Choose files", false), chooser("Choose a folder", true)),
      ),
      el("div", { "aria-live": "polite" }, list.node),
      draft.node,
      strokeUploadCard(),
    ],
    concerns(eventId) {
      current.delete(eventId);
      return uploads.length > 0;
    },
    async load() {
      const ids = new Set(uploads.flatMap((one) => one.record?.eventId ?? []));
      await Promise.all([...ids].filter((id) => !current.has(id)).map(readAnswer));
      list.show(uploads, answers);
      draft.show(uploads.flatMap((one) => one.record ?? []));
      return "Upload";
    },
  };
}

/**
 * @param {string} text
 * @param {boolean} folder
 */
function chooser(text, folder) {
  const input = el("input", { type: "file", multiple: true, webkitdirectory: folder, hidden: true, onchange });
  function onchange() {
    upload([...(input.files ?? [])].map((file) => ({ file, path: file.webkitRelativePath || file.name })));
    input.value = "";
  }
  return [input, button(text, () => input.click(), { class: !folder && "primary" })];
}

/**
 * @param {Upload[]} sent
 * @param {Record<string, string>} answers by event
 */
function uploadTable(sent, answers) {
  /** @param {Upload} one */
  const progress = ({ state }) =>
    ({
      sending: badge("quiet", "Sending", "waiting"),
      reading: badge("quiet", "Being read", "waiting"),
      accepted: badge("good", "Accepted"),
      rejected: badge("caution", "Rejected"),
      failed: badge("alarm", "Not sent", "cross"),
    })[state];
  /** @param {Upload} one */
  const result = ({ record, reason }) =>
    record?.eventId
      ? [
          record.eventId in answers ? link(eventLink(record.eventId), answers[record.eventId]) : "Locating…",
          aside(`${record.recorder} at ${record.station}`),
        ]
      : [reason, record && replayForm(record)];
  return (
    sent.length > 0 &&
    card(
      { title: "Sent from this page", class: "uploads" },
      table(sent, [
        { title: "Files", cell: (one) => one.name },
        { title: "State", cell: progress },
        { title: "Result", class: "prose", cell: result },
      ]),
    )
  );
}
