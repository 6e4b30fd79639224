// What a line's past events teach, and applying it.

import { may, path, send } from "../gateway/api.js";
import { form, submit } from "../ui/controls.js";
import { el } from "../ui/dom.js";
import { capital, count, fixed, length, short, signed } from "../ui/format.js";
import { aside, card, notice, table, time } from "../ui/parts.js";

/** @import {CalibrationState, Line, ProposedCalibration} from "../gateway/types.js" */

const CORRECTION = "correctionKmAt";

/**
 * @param {Line} line
 * @param {CalibrationState} state
 * @param {() => Promise<void>} refresh
 */
export function calibrationCard(line, state, refresh) {
  const route = path`/lines/${line.id}/calibration`;
  const { status, proposal } = state;
  return card(
    {
      title: "Calibration",
      class: "calibration",
      hint: "Learnt from the line's past events and the crews' findings. Only what helps is kept.",
    },
    statusNotice(state),
    proposal && [checks(proposal), values(line, proposal)],
    el(
      "div",
      { class: "row" },
      status === "READY" &&
        proposal?.changes &&
        may("ADMIN") &&
        form(
          () => send("POST", `${route}/${state.id}/apply`).then(refresh),
          submit("Apply, and re-run the events", { class: "primary" }),
        ),
      status !== "LEARNING" &&
        may("OPERATOR") &&
        form(() => send("POST", route).then(refresh), submit(status === "NONE" ? "Learn from past events" : "Learn again")),
    ),
  );
}

/** @param {CalibrationState} state */
function statusNotice({ status, proposal, failure, appliedVersion, requestedAt }) {
  if (status === "FAILED") {
    return notice("alarm", capital(failure ?? ""));
  }
  if (!proposal || !requestedAt) {
    return notice("quiet", status === "NONE" ? "Nothing has been proposed yet." : "Learning. This may take a minute.");
  }
  const headline =
    status === "APPLIED"
      ? `Applied as grid version ${appliedVersion}.`
      : status === "OUTDATED"
        ? "The grid has changed since this was learnt; learn again."
        : proposal.changes
          ? "A calibration is proposed."
          : "No change is proposed.";
  return notice(
    status === "APPLIED" ? "good" : proposal.changes ? "caution" : "quiet",
    el("strong", {}, `${headline} `),
    `Learnt from ${count(proposal.events, "event")} on `,
    time(requestedAt),
    " UTC.",
    aside(`Measurements: ${proposal.measurements.kept ? "kept" : "none kept"}. ${proposal.measurements.reason}`),
    aside(`Correction: ${proposal.correction.kept ? "kept" : "none kept"}. ${proposal.correction.reason}`),
  );
}

/** @param {ProposedCalibration} proposal */
function checks({ checks, errorBeforeKm, errorAfterKm }) {
  /**
   * @param {ProposedCalibration["checks"][number]} check
   * @param {number} km
   */
  const miss = ({ found }, km) => length(Math.max(0, Math.abs(km - found.km) - found.toleranceKm));
  return (
    errorBeforeKm !== null &&
    errorAfterKm !== null && [
      el(
        "p",
        {},
        `Typical error of a found fault: ${length(errorBeforeKm)} without calibration, and ${length(errorAfterKm)} with one learnt from the other events.`,
      ),
      table(checks, [
        { title: "Event (UTC)", cell: (one) => time(one.time) },
        {
          title: "Found",
          cell: (one) => [`${fixed(one.found.km, 3)} km`, !one.believed && aside("Left out; check this finding")],
        },
        { title: "Error before", class: "number", cell: (one) => miss(one, one.beforeKm) },
        { title: "Error after", class: "number", cell: (one) => miss(one, one.afterKm) },
      ]),
    ]
  );
}

/**
 * @param {Line} line
 * @param {ProposedCalibration} proposal
 */
function values(line, { values: { line: own, first, second } }) {
  const owners = ["Line", ...line.terminals.map(({ station }) => station)];
  const rows = [own, first, second]
    .flatMap((learnt, i) => Object.entries(learnt).map(([name, it]) => ({ owner: owners[i], name, ...it })))
    .map((row) => ({ ...row, km: row.name.startsWith(CORRECTION) ? Number(row.name.slice(CORRECTION.length)) : -1 }))
    .sort((a, b) => a.km - b.km);
  return (
    rows.length > 0 &&
    el(
      "details",
      {},
      el("summary", {}, count(rows.length, "value")),
      table(rows, [
        { title: "Name", cell: ({ name, km }) => (km < 0 ? name : `Correction at ${fixed(km, 3)} km`) },
        { title: "Of", cell: ({ owner }) => owner },
        {
          title: "Value ± standard deviation",
          class: "number",
          cell: ({ value, sigma, km }) =>
            km < 0 ? `${short(value)} ± ${short(sigma)}` : `${signed(1000 * value, 0)} ± ${fixed(1000 * sigma, 0)} m`,
        },
      ]),
    )
  );
}
