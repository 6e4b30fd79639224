// The lattice beside both ends' waveforms: move the fault, and its echoes move over the records.

import { button, field, numberInput, select, setUnlessTyping } from "../ui/controls.js";
import { el, fill, slot } from "../ui/dom.js";
import { distance } from "../ui/format.js";
import { card } from "../ui/parts.js";
import { describeTrial, pickersOf, alternativesOf, waveLegend } from "./captions.js";
import { travelUs, wavesFrom } from "./echoes.js";
import { lattice } from "./lattice.js";
import { waveform } from "./waveform.js";
import { zoom } from "./zoom.js";

/** @import {Estimate, FaultEvent, Plot, Section} from "../gateway/types.js" */

/** The part of a round trip in which a first front has rung out, on the lines that have couplers. */
const RINGING_SHARE = 0.08;
/** No wave on a line is slower or faster. */
const SPEED_LIMITS = { min: 50, max: 310 };

/**
 * What the engineer has tried and chosen outlasts new revisions of the event.
 * @param {AbortSignal} until
 */
export function explorer(until) {
  /** @type {{event: FaultEvent, plot: Plot} | undefined} */
  let data;
  /** @type {number | null} */
  let trialKm = null;
  /** @type {Map<number, number>} */
  const trialSpeeds = new Map();
  /** @type {string | null} */
  let picker = null;
  /** Until the engineer chooses, the fronts are those of the method that picked most. */
  let keenest = "";
  /** @type {import("../ui/scale.js").Range} */
  let firstFront = [0, 0];

  const time = zoom(showWaveforms);
  const ends = [0, 1].map((end) => waveform(end, time.choose, until));
  const diagram = lattice(moveTo);
  const kmInput = numberInput({ name: "trial", min: 0 }, moveTo);
  const magnify = el("input", { type: "checkbox", onchange: showWaveforms });
  const settings = slot(trialSettings);
  const shortcuts = slot(shortcutButtons);
  const pickers = slot(pickerChoice);
  const key = slot(waveLegend);
  const remark = el("p", { class: "aside trial-remark" });
  const node = card(
    {
      title: "Waveforms and Bewley lattice",
      class: "explorer",
      hint: "Drag the fault along the lattice: at the true place, its echoes fall on fronts. Drag across a waveform to zoom.",
    },
    el(
      "div",
      { class: "explorer-panes" },
      el("div", { class: "trial" }, diagram.node, settings.node, remark, shortcuts.node),
      el(
        "div",
        { class: "traces" },
        el(
          "div",
          { class: "row spread" },
          time.toolbar(lagUs),
          el("div", { class: "row" }, el("label", { class: "check" }, magnify, "Magnify echoes"), pickers.node),
        ),
        el(
          "div",
          {
            role: "group",
            tabindex: 0,
            "aria-label": "Waveforms, timed from each end's first front. Plus and minus zoom, arrows pan, 0 resets.",
            onkeydown: time.onkeydown,
            ondblclick: time.reset,
          },
          ends.map((end) => end.node),
        ),
        key.node,
      ),
    ),
  );
  node.hidden = true;

  /**
   * @param {Plot} plot
   * @returns {Section[]}
   */
  function sectionsOf({ line, speedKmPerMs }) {
    return line.sections.map((section, i) => ({
      ...section,
      waveSpeedKmPerMs: trialSpeeds.get(i) ?? speedKmPerMs ?? section.waveSpeedKmPerMs,
    }));
  }

  function trial() {
    const km = trialKm ?? data?.event.location?.distanceKm;
    return { km, waves: data && km !== undefined ? wavesFrom(sectionsOf(data.plot), km) : [] };
  }

  /**
   * At the first end that has a record.
   * @param {string} label
   */
  function lagUs(label) {
    const end = data?.plot.records.some((record) => record.end === "FIRST") ? 0 : 1;
    return trial().waves.find((wave) => wave.end === end && wave.label === label)?.lagUs ?? 0;
  }

  /** @param {number} km */
  function moveTo(km) {
    trialKm = km;
    showTrial();
  }

  function reset() {
    trialKm = null;
    trialSpeeds.clear();
    showTrial();
  }

  function showTrial() {
    if (!data) {
      return;
    }
    const { line } = data.plot;
    const sections = sectionsOf(data.plot);
    const { km, waves } = trial();
    diagram.show(line, sections, km ?? line.lengthKm / 2, waves);
    ends.forEach((end) => end.predict(waves));
    kmInput.max = String(line.lengthKm);
    setUnlessTyping(kmInput, km?.toFixed(3) ?? "");
    sections.forEach((section, i) =>
      setUnlessTyping(settings.node.querySelector(`[name=speed-${i}]`), section.waveSpeedKmPerMs.toFixed(2)),
    );
    fill(
      remark,
      km === undefined ? "This event has no place on the line. Drag the fault to try one." : describeTrial(km, data),
    );
  }

  function showWaveforms() {
    ends.forEach(
      (end) =>
        data &&
        end.show(data.plot, time.view(), { method: picker ?? keenest, offScale: magnify.checked ? firstFront : null }),
    );
  }

  /**
   * @param {string} station
   * @param {string[]} kinds of the sections
   */
  function trialSettings(station, kinds) {
    /** @param {number} section */
    const speedInput = (section) =>
      numberInput({ name: `speed-${section}`, ...SPEED_LIMITS }, (speed) => {
        trialSpeeds.set(section, speed);
        showTrial();
      });
    return el(
      "div",
      { class: "row" },
      field(`Km from ${station}`, kmInput),
      kinds.map((kind, i) => field(kinds.length > 1 ? `Km/ms, ${kind}` : "Speed, km/ms", speedInput(i))),
    );
  }

  /** @param {Estimate[]} rivals */
  function shortcutButtons(rivals) {
    return el(
      "div",
      { class: "row" },
      button("Reset", reset, {}, "again"),
      rivals.map((rival) => button(`Try ${distance(rival)}`, () => moveTo(rival.distanceKm))),
    );
  }

  /**
   * @param {string[]} methods
   * @param {string} chosen
   */
  function pickerChoice(methods, chosen) {
    /** @param {Event} event */
    function onchange(event) {
      picker = /** @type {HTMLSelectElement} */ (event.target).value;
      showWaveforms();
    }
    /** @type {[string, string][]} */
    const options = methods.map((method) => [method, `Fronts of ${method}`]);
    return (
      methods.length > 1 &&
      select(
        { "aria-label": "Whose fronts to show", "data-key": "picker", onchange },
        [["", "Fronts of all methods"], ...options],
        chosen,
      )
    );
  }

  return {
    node,
    /**
     * @param {FaultEvent} event
     * @param {Plot} plot
     */
    show(event, plot) {
      node.hidden = plot.records.length === 0;
      if (node.hidden) {
        return;
      }
      if (!data) {
        // Only surge couplers have no unit, and their first front dwarfs every echo.
        magnify.checked = plot.records.every((record) => record.signals.every((signal) => !signal.unit));
      }
      data = { event, plot };
      const { sections, terminals, lengthKm } = plot.line;
      const roundTripUs = 2 * travelUs(sections, lengthKm);
      firstFront = [-RINGING_SHARE * roundTripUs, RINGING_SHARE * roundTripUs];
      time.fit(plot, roundTripUs);
      settings.show(
        terminals[0].station,
        sections.map((section) => section.kind),
      );
      shortcuts.show(alternativesOf(event));
      const methods = pickersOf(plot);
      keenest = methods.at(0) ?? "";
      pickers.show(methods, picker ?? keenest);
      key.show(
        plot.records.some((record) => record.signals.some((signal) => signal.fitted)),
        sections.some((section) => section.kind !== sections[0].kind),
      );
      showWaveforms();
      showTrial();
    },
  };
}
