// The place that an engineer has saved beside the answer.

import { signature } from "../event/review.js";
import { onTap } from "../event/wording.js";
import { may, path, send } from "../gateway/api.js";
import { announce } from "../gateway/live.js";
import { button, field, form, submit } from "../ui/controls.js";
import { el, slot } from "../ui/dom.js";
import { count, fixed } from "../ui/format.js";
import { aside, notice } from "../ui/parts.js";
import { describeTrial } from "./captions.js";
import { spotOf } from "./ways.js";

/** @import {FaultEvent, Line, ManualLocation} from "../gateway/types.js" */

/** The gateway's limit. */
const REASON_LENGTH = 2000;

/**
 * For the top of the page, and for paper.
 * @param {ManualLocation | null} saved
 * @param {FaultEvent} event
 * @param {Line | null} line
 */
export function savedPlaceNotice(saved, event, line) {
  if (!saved) {
    return null;
  }
  const from = line ? ` from ${line.terminals[0].station}` : "";
  return el(
    "div",
    { class: "saved-place" },
    notice(
      "quiet",
      el("strong", {}, `Engineer's place: ${fixed(saved.distanceKm, 3)} km${from}${onTap(saved)}. `),
      line && `${describeTrial(spotOf(line, saved), event, line)} `,
      el(
        "span",
        { class: "muted" },
        saved.revision < event.revision ? `Saved on revision ${saved.revision} ` : "Saved ",
      ),
      signature({ ...saved, note: saved.reason }),
    ),
  );
}

/**
 * Saves the trial place, and brings a saved one back.
 * @param {() => Pick<ManualLocation, "distanceKm" | "tap" | "fronts"> | null} tried
 * @param {(saved: ManualLocation) => void} onShow
 */
export function savedPlaceForm(tried, onShow) {
  /** @type {FaultEvent} */
  let shown;
  /**
   * @param {"PUT" | "DELETE"} method
   * @param {object} [body]
   */
  const change = (method, body) =>
    send(method, path`/events/${shown.id}/manual-location`, body).then(() => announce(shown.id));

  /**
   * @param {Record<string, string>} values
   * @param {HTMLFormElement} entry
   */
  async function save({ reason }, entry) {
    const place = tried();
    if (!place) {
      throw new Error("there is no place to save; drag the fault or type its distance first");
    }
    await change("PUT", { ...place, reason, revision: shown.revision });
    entry.reset();
  }

  const present = slot(
    (/** @type {ManualLocation | null} */ saved) =>
      saved && [
        aside(
          `${saved.by} saved ${fixed(saved.distanceKm, 3)} km${onTap(saved)}`,
          saved.fronts.length > 0 && `, with ${count(saved.fronts.length, "front")} moved`,
          ": ",
          el("q", {}, saved.reason),
        ),
        el(
          "div",
          { class: "row screen-only" },
          button("Show the saved place", () => onShow(saved)),
          may("OPERATOR") && form(() => change("DELETE"), submit("Withdraw it")),
        ),
      ],
  );
  const reason = el("input", { name: "reason", required: true, maxlength: REASON_LENGTH, autocomplete: "off" });
  return {
    node: [
      may("OPERATOR") &&
        el(
          "div",
          { class: "save-place screen-only" },
          form(save, field("Why the fault is here", reason), submit("Save this place")),
        ),
      present.node,
    ],
    /**
     * @param {FaultEvent} event
     * @param {ManualLocation | null} saved
     */
    show(event, saved) {
      shown = event;
      present.show(saved);
    },
  };
}
