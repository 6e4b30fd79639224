// Two cursors on a waveform, and the time and the distance between them.

import { button } from "../ui/controls.js";
import { el, fill } from "../ui/dom.js";
import { fixed } from "../ui/format.js";
import { travelledKm, travelUs } from "./echoes.js";
import { marker } from "./marker.js";

/** @import {Range} from "../ui/scale.js" */
/** @import {Path} from "./ways.js" */

/**
 * @typedef {object} Scene
 * @property {string} station
 * @property {Path} path from that station through the trial fault
 * @property {Range} view
 * @property {number[]} suggestedUs where the cursors start, as far as that is in view
 */

/** @param {(km: number) => void} onTry a place along the path */
export function cursors(onTry) {
  /** @type {Scene | undefined} */
  let scene;
  let timesUs = [0, 0];
  const names = ["A", "B"];
  const markers = names.map((name, i) =>
    marker(`cursor-${name.toLowerCase()}`, name, (us) => {
      timesUs[i] = us;
      draw();
    }),
  );
  const on = el("input", { type: "checkbox", name: "cursors", onchange: place });
  const text = el("span", { role: "status" });
  const tries = [button("Try as echo F", () => tryAs("F")), button("Try as echo R", () => tryAs("R"))];
  const reading = el("div", { class: "row measurement" }, text, tries);

  const apartUs = () => Math.abs(timesUs[1] - timesUs[0]);

  function place() {
    if (scene) {
      const { view, suggestedUs } = scene;
      timesUs = names.map((_, i) =>
        view[0] <= suggestedUs[i] && suggestedUs[i] <= view[1]
          ? suggestedUs[i]
          : view[0] + ((i + 1) / 3) * (view[1] - view[0]),
      );
    }
    draw();
  }

  /** @param {"F" | "R"} echo F went to this end and back to the fault; R to the remote end and back */
  function tryAs(echo) {
    if (scene) {
      const { sections, lengthKm } = scene.path;
      onTry(travelledKm(sections, echo === "F" ? apartUs() / 2 : travelUs(sections, lengthKm) - apartUs() / 2));
    }
  }

  function draw() {
    [reading, ...markers.map((one) => one.node)].forEach((node) => (node.hidden = !on.checked || !scene));
    if (!scene) {
      return;
    }
    const { station, path, view } = scene;
    markers.forEach((one, i) => one.show(`Cursor ${names[i]} at ${station}`, timesUs[i], view));
    const onLine = apartUs() / 2 <= travelUs(path.sections, path.lengthKm);
    tries.forEach((one) => (one.hidden = !onLine));
    fill(
      text,
      "A to B: ",
      el("strong", {}, `${fixed(apartUs(), 2)} µs`),
      onLine
        ? [
            ", there and back over ",
            el("strong", {}, `${fixed(travelledKm(path.sections, apartUs() / 2), 3)} km`),
            ` from ${station}`,
          ]
        : ", longer than a round trip of the line",
    );
  }

  return {
    toggle: el("label", { class: "check screen-only" }, on, "Cursors"),
    markers: markers.map((one) => one.node),
    reading,
    /** @param {Scene | undefined} shown nothing without a record */
    show(shown) {
      scene = shown;
      draw();
    },
  };
}
