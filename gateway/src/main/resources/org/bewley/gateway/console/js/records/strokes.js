// Sending a lightning network's file.

import { search, send } from "../gateway/api.js";
import { field, form, submit } from "../ui/controls.js";
import { el, slot } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { card, notice } from "../ui/parts.js";

/** @import {StrokeReport} from "../gateway/types.js" */

export function strokeUploadCard() {
  const report = slot(reportNotice);
  const file = el("input", { type: "file", required: true });
  return card(
    { title: "Lightning strokes", hint: "A UALF or CSV file. An event's page shows the strokes that fit it." },
    form(
      async ({ timeZone }) => {
        const body = new FormData();
        body.append("file", file.files?.[0] ?? "");
        report.show(await send("POST", `/lightning${search({ timeZone })}`, body));
      },
      field("File", file),
      field("Time zone of a CSV file", el("input", { name: "timeZone", placeholder: "UTC" })),
      submit("Add strokes"),
    ),
    report.node,
  );
}

/** @param {StrokeReport} report */
function reportNotice({ strokes, badRows, firstBadRows }) {
  return notice(
    badRows ? "caution" : "good",
    `Kept ${count(strokes, "stroke")}${badRows ? `, and left out ${count(badRows, "row")}` : ""}.`,
    firstBadRows.map(({ line, reason }) => el("div", {}, `Line ${line}: ${reason}`)),
  );
}
