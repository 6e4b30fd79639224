// The stretch of time that all waveforms show, and the buttons, keys and gestures that change it.

import { button, iconButton } from "../ui/controls.js";
import { el } from "../ui/dom.js";
import { clamp } from "../ui/scale.js";

/** @import {Plot} from "../gateway/types.js" */
/** @import {Range} from "../ui/scale.js" */

/** The closest view holds this many samples. */
const LEAST_SAMPLES = 8;
/** A view of one front holds this many. */
const FRONT_SAMPLES = 50;

/** @param {() => void} onChange */
export function zoom(onChange) {
  /** @type {Range} */
  let whole = [0, 1];
  /** @type {Range} */
  let usual = whole;
  /** @type {Range | null} */
  let chosen = null;
  let sampleUs = 1;

  const view = () => chosen ?? usual;

  /** @param {Range | null} range */
  function choose(range) {
    if (range) {
      const width = clamp(range[1] - range[0], LEAST_SAMPLES * sampleUs, whole[1] - whole[0]);
      const from = clamp((range[0] + range[1] - width) / 2, whole[0], whole[1] - width);
      chosen = [from, from + width];
    } else {
      chosen = null;
    }
    onChange();
  }

  /**
   * @param {number} factor of the width
   * @param {number} [shift] in widths
   */
  function adjust(factor, shift = 0) {
    const [from, to] = view();
    const [middle, width] = [(from + to) / 2 + shift * (to - from), factor * (to - from)];
    choose([middle - width / 2, middle + width / 2]);
  }

  /** @param {number} us */
  function closeUp(us) {
    // Not held to the records: their last samples would pass for an echo that comes after them.
    chosen = [us - (FRONT_SAMPLES / 2) * sampleUs, us + (FRONT_SAMPLES / 2) * sampleUs];
    onChange();
  }
  const [closer, wider] = [() => adjust(1 / 2), () => adjust(2)];
  const [earlier, later] = [() => adjust(1, -1 / 4), () => adjust(1, 1 / 4)];
  const reset = () => choose(null);

  return {
    view,
    choose,
    reset,
    /**
     * The usual view holds the first front and one round trip of the whole line, as far as the records reach.
     * Records too slow to show waves, such as a relay's, are shown whole.
     * @param {Plot} plot
     * @param {number} roundTripUs
     */
    fit({ records }, roundTripUs) {
      whole = [
        Math.min(...records.map((record) => record.fromUs - record.firstFrontUs)),
        Math.max(...records.map((record) => record.toUs - record.firstFrontUs)),
      ];
      const toUs = Math.min(whole[1], 1.08 * roundTripUs);
      sampleUs = 1e6 / Math.max(...records.map((record) => record.rateHz));
      usual = toUs > FRONT_SAMPLES * sampleUs ? [Math.max(whole[0], -0.06 * toUs), toUs] : whole;
    },
    /** @param {KeyboardEvent} event */
    onkeydown(event) {
      const action = { "+": closer, "=": closer, "-": wider, ArrowLeft: earlier, ArrowRight: later, 0: reset }[
        event.key
      ];
      if (action && event.target === event.currentTarget && !(event.ctrlKey || event.metaKey || event.altKey)) {
        event.preventDefault();
        action();
      }
    },
    /** @param {(label: string) => number} lagUs of the echo with that label */
    toolbar: (lagUs) =>
      el(
        "div",
        { class: "row", role: "group", "aria-label": "Zoom" },
        el(
          "div",
          { class: "joined" },
          iconButton("left", "Earlier", earlier),
          iconButton("minus", "Zoom out", wider),
          iconButton("plus", "Zoom in", closer),
          iconButton("right", "Later", later),
        ),
        el(
          "div",
          { class: "joined" },
          button("Round trip", reset),
          button("First front", () => closeUp(0)),
          button("Echo F", () => closeUp(lagUs("F"))),
          button("Echo R", () => closeUp(lagUs("R"))),
          button("All", () => choose(whole)),
        ),
      ),
  };
}
