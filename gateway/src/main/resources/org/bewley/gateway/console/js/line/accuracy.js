// The methods' real errors, measured against what crews found.

import { eventLink } from "../event/wording.js";
import { el } from "../ui/dom.js";
import { capital, fixed, short, signed } from "../ui/format.js";
import { aside, card, empty, link, notice, table, time } from "../ui/parts.js";

/** @import {Line, Statistics} from "../gateway/types.js" */
/** @import {Column} from "../ui/parts.js" */

/**
 * @param {Line} line
 * @param {Statistics} statistics
 */
export function accuracyCard(line, { methods, proposal }) {
  const changes = [
    proposal.lengthKm !== null && `length ${short(proposal.lengthKm)} km`,
    proposal.speedKmPerMs !== null && `wave speed ${short(proposal.speedKmPerMs)} km/ms`,
  ].filter(Boolean);
  return card(
    { title: "Real errors", hint: `In metres. A positive bias is towards ${line.terminals[1].station}.` },
    methods.length === 0
      ? empty("No findings yet", "Enter where the crew found a fault on its event's page, and the errors appear here.")
      : [
          table(methods, [
            { title: "Method", cell: ({ method }) => methodName(method) },
            { title: "Bias", class: "number", cell: (one) => signed(1000 * one.meanErrorKm, 0) },
            { title: "Mean error", class: "number", cell: (one) => fixed(1000 * one.meanAbsoluteErrorKm, 0) },
            { title: "Worst", class: "number", cell: (one) => fixed(1000 * Math.abs(one.worstErrorKm), 0) },
            { title: "Within interval", class: "number", cell: (one) => `${one.withinInterval} of ${one.count}` },
          ]),
          changes.length > 0 &&
            notice(
              "caution",
              el("strong", {}, `The description may be wrong. The findings suggest: ${changes.join(", ")}. `),
              capital(proposal.reason),
            ),
        ],
  );
}

/**
 * @param {Line} line
 * @param {Statistics} statistics
 */
export function findingsCard(line, { findings, methods }) {
  /** @type {Column<Statistics["findings"][number]>[]} */
  const errors = methods.map(({ method }) => ({
    title: methodName(method),
    class: "number",
    cell: ({ errorsKm }) => (method in errorsKm ? signed(1000 * errorsKm[method], 0) : "–"),
  }));
  return (
    findings.length > 0 &&
    card(
      { title: "Findings", hint: "Each method's place less the crew's, in metres." },
      table(findings, [
        { title: "Event (UTC)", cell: (finding) => link(eventLink(finding.eventId), time(finding.time)) },
        {
          title: `Found, from ${line.terminals[0].station}`,
          cell: ({ foundKm, tower }) => [`${fixed(foundKm, 3)} km`, tower && aside(`Tower ${tower}`)],
        },
        ...errors,
      ]),
    )
  );
}

/** @param {string} method */
function methodName(method) {
  return method === "fused" ? "Answer" : method;
}
