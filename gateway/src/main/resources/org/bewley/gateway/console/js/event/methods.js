// Each method's answer in its own words, and what fusion made of it.

import { el } from "../ui/dom.js";
import { capital, distance, interval, offset, short, words } from "../ui/format.js";
import { aside, badge, card, facts, table } from "../ui/parts.js";
import { estimateOf, VERDICTS } from "./wording.js";

/** @import {Candidate} from "../gateway/types.js" */

/** @param {Candidate[]} candidates */
export function methodsCard(candidates) {
  /** @param {Candidate} one */
  const rank = (one) => (one.used ? 0 : one.status === "NOT_APPLICABLE" ? 2 : 1);
  return card(
    { title: "Reasons", class: "methods", hint: "The methods work independently; the answer weighs those that agree." },
    table(
      [...candidates].sort((a, b) => rank(a) - rank(b)),
      [
        { title: "Method", cell: (one) => one.method },
        { title: "Outcome", cell: outcome },
        { title: "Says", cell: finding },
        { title: "Why", class: "prose", cell: reasons },
      ],
      (one) => ({ class: one.status === "NOT_APPLICABLE" && "idle" }),
    ),
  );
}

/** @param {Candidate} candidate */
function outcome({ status, used }) {
  if (used) {
    return badge("good", "Used");
  }
  switch (status) {
    case "LOCATED":
    case "CLASSIFIED":
      return badge("quiet", "Set aside", "cross");
    case "PENDING":
      return badge("quiet", "Working", "waiting");
    case "FAILED":
    case "TIMED_OUT":
      return badge("caution", words(status));
    default:
      return badge("quiet", words(status), "nothing");
  }
}

/** @param {Candidate} candidate */
function finding(candidate) {
  const { verdict, beyondStation, alternatives } = candidate;
  const place = estimateOf(candidate);
  return [
    place && [el("strong", {}, distance(place)), aside(interval(place))],
    verdict && el("div", {}, VERDICTS[verdict].name, beyondStation && ` beyond ${beyondStation}`),
    alternatives.length > 0 && aside(`${place ? "Or" : "Perhaps"} ${alternatives.map(distance).join(" or ")}`),
  ];
}

/** @param {Candidate} candidate */
function reasons({ method, status, used, reason, fusionReason, evidence }) {
  const { speedKmPerMs, clockOffsetUs, figures } = evidence;
  /** @type {[string, string | null][]} */
  const measured = [
    ["Wave speed", speedKmPerMs === null ? null : `${short(speedKmPerMs, 5)} km/ms`],
    ["Second end's clock", clockOffsetUs === null ? null : offset(clockOffsetUs)],
    ...Object.entries(figures).map(
      ([name, value]) => /** @type {[string, string]} */ ([name, short(Number(value), 5)]),
    ),
  ];
  return [
    capital(reason),
    fusionReason && (status === "LOCATED" || status === "CLASSIFIED" || used) && aside(`Fusion: ${fusionReason}`),
    measured.some(([, value]) => value) &&
      el("details", {}, el("summary", { "data-key": method }, "Figures"), facts(measured)),
  ];
}
