// A time on a waveform, moved by its tab or by the arrow keys.

import { el } from "../ui/dom.js";
import { fixed } from "../ui/format.js";
import { across, clamp, roundStep } from "../ui/scale.js";

/** @import {Range} from "../ui/scale.js" */

/** An arrow key moves it by about this share of the view, and with Shift by a tenth of that. */
const KEY_SHARE = 1 / 500;

/**
 * Out of view it waits at the edge, from where it can be dragged in.
 * @param {string} kind its class
 * @param {string} text on its tab
 * @param {(us: number) => void} onMove
 */
export function marker(kind, text, onMove) {
  const tab = el("span", { role: "slider", tabindex: 0, onpointerdown, onpointermove, onkeydown }, text);
  const node = el("div", { class: `marker ${kind}` }, tab);
  /** @type {Range} */
  let view = [0, 1];
  let timeUs = 0;
  let pointerPx = 0;

  /** @param {number} byUs */
  const move = (byUs) => onMove(clamp(clamp(timeUs, ...view) + byUs, ...view));

  /** @param {PointerEvent} event */
  function onpointerdown(event) {
    if (event.button === 0) {
      event.preventDefault(); // The chart would begin to zoom.
      tab.setPointerCapture(event.pointerId);
      tab.focus({ preventScroll: true });
      pointerPx = event.clientX;
    }
  }

  /** @param {PointerEvent} event */
  function onpointermove(event) {
    if (tab.hasPointerCapture(event.pointerId) && node.parentElement && event.clientX !== pointerPx) {
      move(((event.clientX - pointerPx) / node.parentElement.clientWidth) * (view[1] - view[0]));
      pointerPx = event.clientX;
    }
  }

  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    const direction = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
    if (direction && !event.altKey) {
      event.preventDefault();
      move((direction * roundStep((view[1] - view[0]) * KEY_SHARE)) / (event.shiftKey ? 10 : 1));
    }
  }

  return {
    node,
    /**
     * @param {string} label
     * @param {number} us
     * @param {Range} range
     */
    show(label, us, range) {
      [timeUs, view] = [us, range];
      node.style.left = across(view).x(us);
      node.classList.toggle("away", us < view[0] || view[1] < us);
      tab.title = `${label}: drag it, or use the arrow keys`;
      tab.ariaLabel = label;
      tab.ariaValueMin = String(Math.min(us, view[0]));
      tab.ariaValueMax = String(Math.max(us, view[1]));
      tab.ariaValueNow = us.toFixed(3);
      tab.ariaValueText = `${fixed(us, 2)} µs`;
    },
  };
}
