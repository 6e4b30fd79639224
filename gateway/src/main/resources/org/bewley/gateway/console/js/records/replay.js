// Reading a rejected record again, with what its file does not say.

import { may } from "../gateway/api.js";
import { field, form, submit } from "../ui/controls.js";
import { el } from "../ui/dom.js";
import { replay } from "./uploads.js";

/** @import {StoredRecord} from "../gateway/types.js" */

const HINTS = [
  { name: "recorder", label: "Recorder", placeholder: "Its id in the grid", size: 14 },
  { name: "start", label: "First sample", placeholder: "2026-03-01T12:00:00.000125Z", size: 26 },
  { name: "rate", label: "Rate in Hz", placeholder: "1000000", size: 8 },
  { name: "encoding", label: "Encoding", placeholder: "GBK", size: 8 },
];

/** @param {StoredRecord} record */
export function replayForm(record) {
  return (
    may("OPERATOR") &&
    el(
      "details",
      {},
      el("summary", { "data-key": record.id }, "Read it again"),
      el("p", { class: "aside" }, "Fill in only what the file lacks, as a CSV table often does."),
      form(
        async (hints) => {
          await replay(record, hints);
          location.hash = "#/upload";
        },
        HINTS.map(({ label, ...attributes }) => field(label, el("input", { ...attributes, autocomplete: "off" }))),
        submit("Read"),
      ),
    )
  );
}
