// Rejected records and silent recorders, in the top bar: either may be a fault that raised no alarm.

import { get } from "../gateway/api.js";
import { slot } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { badge, link } from "../ui/parts.js";

/** @import {Intake} from "../gateway/types.js" */

/** Neither makes an event, so the stream does not tell of them. */
const POLL_MS = 15_000;

/** @param {AbortSignal} until */
export function watchIntake(until) {
  const signs = slot((/** @type {number} */ rejected, /** @type {number} */ silent) => [
    rejected > 0 && link("#/recorders", badge("caution", count(rejected, "rejected record"))),
    silent > 0 && link("#/recorders", badge("caution", count(silent, "silent recorder"))),
  ]);
  async function load() {
    // On a failure the last counts stand: the frame already says what is wrong.
    const intake = await /** @type {Promise<Intake>} */ (get("/intake")).catch(() => null);
    if (intake) {
      signs.show(intake.rejectedRecords, intake.silentRecorders.length);
    }
  }
  const timer = setInterval(load, POLL_MS);
  until.addEventListener("abort", () => clearInterval(timer));
  addEventListener("hashchange", load, { signal: until });
  load();
  return signs.node;
}
