// The page that `bewley locate --report` writes. Its data lies in the file, and it asks no server.

import { eventLink, summary } from "../event/wording.js";
import { followTheme } from "../shell/theme.js";
import { el, fill } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { heading, link, notice, table, time } from "../ui/parts.js";
import { eventReport } from "./event.js";

/** @import {FaultEvent} from "../gateway/types.js" */

/** @param {string} kind */
const blocks = (kind) => [...document.querySelectorAll(`script.${kind}`)];
/** @param {Element} block */
const read = (block) => JSON.parse(block.textContent ?? "");

/** @type {FaultEvent[]} */
const events = blocks("event").map(read);
/** In the same order. Each is read only when its event is opened. */
const evidence = blocks("evidence");
/** @type {string[]} */
const notes = blocks("note").map(read);

const main = el("main", { class: "page" });
let open = new AbortController();

/** It takes the console's addresses, so the components' links work here too. */
function show() {
  open.abort();
  open = new AbortController();
  const chosen = events.length === 1 ? 0 : events.findIndex(({ id }) => eventLink(id) === location.hash);
  const remarks =
    notes.length > 0 &&
    notice(
      "quiet",
      notes.map((note) => el("div", {}, note)),
    );
  if (chosen < 0) {
    document.title = `${count(events.length, "event")} · Bewley`;
    fill(main, heading(count(events.length, "event"), "Located by Bewley from record files."), remarks, eventTable());
  } else {
    const report = eventReport(events[chosen], events, read(evidence[chosen]), remarks, open.signal);
    document.title = `${report.title} · Bewley`;
    fill(main, events.length > 1 && el("p", { class: "screen-only" }, link("#/events", "All events")), report.content);
  }
  scrollTo(0, 0);
}

function eventTable() {
  return el(
    "section",
    { class: "card" },
    table(events, [
      { title: "Time (UTC)", cell: (event) => link(eventLink(event.id), time(event.time, 3)) },
      { title: "Line", cell: (event) => event.line },
      { title: "Answer", class: "prose", cell: summary },
    ]),
  );
}

followTheme();
document.body.append(main);
addEventListener("hashchange", show);
show();
