// The health of every recorder, and the records that could not be used.

import { clockState, eventLink, lineLink } from "../event/wording.js";
import { get, path, search, url } from "../gateway/api.js";
import { draftCard } from "../records/draft.js";
import { replayForm } from "../records/replay.js";
import { el, slot } from "../ui/dom.js";
import { count, fixed, offset, quantity, words } from "../ui/format.js";
import { aside, badge, card, download, empty, heading, link, notice, table, time } from "../ui/parts.js";

/** @import {Intake, Listing, Recorder, StoredRecord} from "../gateway/types.js" */
/** @import {PageMaker} from "../shell/router.js" */

const REJECTED_IN_VIEW = 20;
/** It moves a place found from the clocks by about one span, 300 m. */
const NOTABLE_OFFSET_US = 2;
/** A rejected record makes no event, so the stream does not tell of it. */
const POLL_MS = 15_000;

/** @type {PageMaker} */
export function recordersPage({ query, until, refresh }) {
  const recorders = slot(recorderTable);
  const silent = slot(silentNotices);
  const rejected = slot(rejectedTable);
  const draft = draftCard(refresh);
  const timer = setInterval(refresh, POLL_MS);
  until.addEventListener("abort", () => clearInterval(timer));
  return {
    content: [
      heading(
        "Recorders",
        "Channels are as in each recorder's last record; clock offsets are those that echoes revealed.",
      ),
      silent.node,
      el("section", { class: "card" }, recorders.node),
      card({ title: "Rejected records", hint: "Each is kept as it came, with the reason." }, rejected.node),
      draft.node,
    ],
    async load() {
      /** @type {[Listing<Recorder>, Listing<StoredRecord>, Intake]} */
      const [all, refused, intake] = await Promise.all([
        get("/recorders"),
        get("/records", { status: "REJECTED", limit: REJECTED_IN_VIEW, cursor: query.cursor }),
        get("/intake"),
      ]);
      silent.show(intake.silentRecorders);
      recorders.show(all.items);
      rejected.show(refused);
      draft.show(refused.items);
      return "Recorders";
    },
  };
}

/** @param {Intake["silentRecorders"]} silent */
function silentNotices(silent) {
  return silent.map(({ id, station, line, missedEventId }) =>
    notice(
      "caution",
      el("strong", {}, `${id} at ${station} is silent. `),
      "It sent no record of ",
      link(eventLink(missedEventId), `the latest fault on line ${line}`),
      ", and none since.",
    ),
  );
}

/** @param {Recorder[]} recorders */
function recorderTable(recorders) {
  if (recorders.length === 0) {
    return empty("No recorders yet", "They come from the grid description, which an administrator supplies.");
  }
  return table(recorders, [
    { title: "Recorder", cell: (recorder) => el("strong", {}, recorder.id) },
    { title: "Station", cell: ({ station, line }) => [station, aside(link(lineLink(line), `Line ${line}`))] },
    {
      title: "Last record received (UTC)",
      cell: ({ lastRecord: last }) =>
        last
          ? [
              link(eventLink(last.eventId), time(last.receivedAt)),
              aside(`${quantity(last.rateHz, "Hz")} · ${clockState(last.clock)}`),
            ]
          : el("span", { class: "muted" }, "None yet"),
    },
    { title: "Clock offsets seen", cell: clockOffsets },
    { title: "Line's transit time", cell: transit },
    { title: "Channels", cell: channels },
  ]);
}

/** @param {Recorder} recorder */
function clockOffsets({ clockOffsets: seen }) {
  /** @param {Recorder["clockOffsets"][number]} one */
  const describe = (one) => `${offset(one.offsetUs)} against ${one.against}`;
  if (seen.length === 0) {
    return el("span", { class: "muted" }, "None measured");
  }
  const worst = seen.reduce((a, b) => (Math.abs(b.offsetUs) > Math.abs(a.offsetUs) ? b : a));
  return [
    link(eventLink(seen[0].eventId), describe(seen[0])),
    Math.abs(worst.offsetUs) > NOTABLE_OFFSET_US && el("div", {}, badge("caution", `Up to ${offset(worst.offsetUs)}`)),
    seen.length > 1 &&
      el(
        "details",
        {},
        el("summary", {}, count(seen.length - 1, "earlier offset")),
        seen.slice(1).map((one) => aside(link(eventLink(one.eventId), time(one.time)), ` ${offset(one.offsetUs)}`)),
      ),
  ];
}

/** @param {Recorder} recorder */
function transit({ transit: seen, end }) {
  if (!seen) {
    return el("span", { class: "muted" }, "None measured");
  }
  return [
    `${fixed(seen.transitUs, 1)} µs`,
    aside(`${fixed(seen.expectedUs, 1)} µs expected · ${count(seen.crossings, "external fault")}`),
    seen.offsetUs !== null && aside(`This clock: ${offset(end === "SECOND" ? seen.offsetUs : -seen.offsetUs)}`),
  ];
}

/** @param {Recorder} recorder */
function channels({ channels: all, lastRecord }) {
  const faulty = all.filter((channel) => channel.flags.length > 0);
  const sound = all.length - faulty.length;
  return (
    lastRecord &&
    el(
      "div",
      { class: "badges" },
      sound > 0 && badge("good", `${sound} of ${all.length} sound`),
      faulty.map(({ name, flags }) => badge("caution", `${name}: ${flags.join(", ").toLowerCase()}`)),
    )
  );
}

/** @param {Listing<StoredRecord>} page */
function rejectedTable({ items, next }) {
  if (items.length === 0) {
    return empty("No rejected records", "Everything that was sent could be read.");
  }
  return [
    table(items, [
      { title: "Received (UTC)", cell: (record) => time(record.receivedAt) },
      { title: "File", cell: (record) => [record.fileName ?? "Unnamed", aside(quantity(record.sizeBytes, "B"))] },
      { title: "Outcome", cell: (record) => badge("caution", words(record.status)) },
      { title: "Reason", class: "prose", cell: (record) => [record.reason, replayForm(record)] },
      { title: "Original", cell: (record) => download(url(path`/records/${record.id}/original`), "Download") },
    ]),
    next && el("p", {}, link(`#/recorders${search({ cursor: next })}`, "Older rejected records")),
  ];
}
