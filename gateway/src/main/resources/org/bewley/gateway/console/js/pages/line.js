// One line: where its events gather, how far off the methods were, and what they teach.

import { lineLink, lineName, VERDICTS } from "../event/wording.js";
import { get, path, search } from "../gateway/api.js";
import { accuracyCard, findingsCard } from "../line/accuracy.js";
import { calibrationCard } from "../line/calibration.js";
import { busiestCard, histogram } from "../line/positions.js";
import { field, select } from "../ui/controls.js";
import { el, slot } from "../ui/dom.js";
import { length, short } from "../ui/format.js";
import { card, facts, heading, link } from "../ui/parts.js";
import { lineKind } from "./lines.js";

/** @import {CalibrationState, Line, Statistics, Verdict} from "../gateway/types.js" */
/** @import {PageMaker} from "../shell/router.js" */

const DAY_MS = 86_400_000;
/** While a calibration is being learnt, the page asks this often. */
const LEARNING_POLL_MS = 2_000;
/** @type {[days: string, text: string][]} */
const PERIODS = [
  ["", "All time"],
  ["30", "Last 30 days"],
  ["365", "Last year"],
  ["1826", "Last 5 years"],
];

/** @type {PageMaker} */
export function linePage({ id, query, refresh }) {
  let days = query.days ?? "";
  /** @param {Event} event */
  function onchange(event) {
    days = /** @type {HTMLSelectElement} */ (event.target).value;
    history.replaceState(null, "", lineLink(id) + search({ days }));
    refresh();
  }
  const period = field("Period", select({ onchange }, PERIODS, days));
  const head = slot((/** @type {Line} */ line) =>
    heading(
      lineName(line),
      [
        `Line ${line.id} · ${lineKind(line)} · ${short(line.lengthKm)} km · `,
        link(`#/events${search({ line: id })}`, "Its events"),
      ],
      period,
    ),
  );
  const body = slot(statisticsCards);
  const calibration = slot((/** @type {Line} */ line, /** @type {CalibrationState} */ state) =>
    calibrationCard(line, state, refresh),
  );
  let poll = 0;
  return {
    content: [head.node, body.node, calibration.node],
    async load() {
      const from = days && new Date(Date.now() - Number(days) * DAY_MS).toJSON();
      /** @type {[Line, Statistics, CalibrationState]} */
      const [line, statistics, state] = await Promise.all([
        get(path`/lines/${id}`),
        get(path`/lines/${id}/statistics`, { from }),
        get(path`/lines/${id}/calibration`),
      ]);
      head.show(line);
      body.show(line, statistics);
      calibration.show(line, state);
      clearTimeout(poll);
      if (state.status === "LEARNING") {
        poll = setTimeout(refresh, LEARNING_POLL_MS);
      }
      return lineName(line);
    },
  };
}

/**
 * @param {Line} line
 * @param {Statistics} statistics
 */
function statisticsCards(line, statistics) {
  return [
    card(
      {
        title: "Events by position",
        hint: `Counted in stretches of ${length(statistics.binKm)}. Faults that return to one place suggest a weak insulator.`,
      },
      facts(
        Object.entries(VERDICTS).map(([verdict, { name }]) => [
          name,
          String(statistics.verdicts[/** @type {Verdict} */ (verdict)] ?? 0),
        ]),
      ),
      histogram(line, statistics.bins),
    ),
    el("div", { class: "columns" }, busiestCard(line, statistics.bins), accuracyCard(line, statistics)),
    findingsCard(line, statistics),
  ];
}
