// Who was told of which fault, what has yet to arrive, and where SCADA finds each line.

import { eventLink, lineLink } from "../event/wording.js";
import { get, search } from "../gateway/api.js";
import { el, slot } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { aside, badge, card, empty, heading, link, table, time } from "../ui/parts.js";

/** @import {Delivery, Listing, ScadaLine} from "../gateway/types.js" */
/** @import {PageMaker} from "../shell/router.js" */

const IN_VIEW = 50;
/** The stream does not tell of attempts. */
const POLL_MS = 5_000;
/** Of each line in the Modbus map. */
const BLOCK_REGISTERS = 50;
const VIEWS = [
  { name: "All", status: undefined },
  { name: "Waiting", status: "PENDING" },
  { name: "Given up", status: "FAILED" },
];

/** @type {PageMaker} */
export function notificationsPage({ query, until, refresh }) {
  const messages = slot((/** @type {Listing<Delivery>} */ page) => messageTable(page, query));
  const scada = slot(scadaCard);
  const timer = setInterval(refresh, POLL_MS);
  until.addEventListener("abort", () => clearInterval(timer));
  const views = VIEWS.map(({ name, status }) =>
    status === query.status ? el("strong", {}, name) : link(`#/notifications${search({ status })}`, name),
  );
  return {
    content: [
      heading("Notifications", "Webhooks and mail. Their destinations are in the notifier's settings.", views),
      el("section", { class: "card" }, messages.node),
      scada.node,
    ],
    async load() {
      /** @type {[Listing<Delivery>, Listing<ScadaLine>]} */
      const [page, lines] = await Promise.all([get("/deliveries", { ...query, limit: IN_VIEW }), get("/scada/lines")]);
      messages.show(page);
      scada.show(lines.items);
      return "Notifications";
    },
  };
}

/**
 * @param {Listing<Delivery>} page
 * @param {Record<string, string>} query
 */
function messageTable({ items, next }, query) {
  if (items.length === 0) {
    return Object.keys(query).length > 0
      ? empty("No such messages", "No message matches this view.")
      : empty("No messages yet", "A fault is sent once the notifier has a webhook or a mailbox in its settings.");
  }
  return [
    table(items, [
      {
        title: "Message",
        class: "prose",
        cell: (one) => [
          link(eventLink(one.eventId), one.summary),
          aside(time(one.createdAt), ` UTC · to ${one.destination}`),
        ],
      },
      { title: "State", cell: state },
    ]),
    next && el("p", {}, link(`#/notifications${search({ ...query, cursor: next })}`, "Older messages")),
  ];
}

/** @param {Delivery} delivery */
function state({ status, attempts, lastError, finishedAt }) {
  const label = {
    DELIVERED: badge("good", "Delivered"),
    PENDING: lastError ? badge("caution", "Not delivered yet") : badge("quiet", "Waiting", "waiting"),
    FAILED: badge("alarm", "Given up", "cross"),
  }[status];
  return [
    label,
    finishedAt && aside(time(finishedAt), " UTC"),
    lastError && aside(`${count(attempts, "attempt")}; last failure: ${lastError}`),
  ];
}

/** @param {ScadaLine[]} lines */
function scadaCard(lines) {
  return (
    lines.length > 0 &&
    card(
      { title: "Modbus map", hint: "Input registers, counted from 0. A line keeps its number when the grid changes." },
      table(lines, [
        { title: "Line", cell: ({ line }) => link(lineLink(line), line) },
        { title: "Number", cell: ({ number }) => String(number) },
        { title: "First register", cell: ({ number }) => String(number * BLOCK_REGISTERS) },
      ]),
    )
  );
}
