// The lattice beside every end's waveforms: move the fault, and its echoes move over the records.

import { onTap } from "../event/wording.js";
import { button, field, numberInput, select, setUnlessTyping } from "../ui/controls.js";
import { el, fill, slot } from "../ui/dom.js";
import { distance, utc } from "../ui/format.js";
import { card } from "../ui/parts.js";
import { describeTrial, pickersOf, alternativesOf, waveLegend } from "./captions.js";
import { travelUs, wavesFrom } from "./echoes.js";
import { placeByFronts } from "./fronts.js";
import { lattice } from "./lattice.js";
import { savedPlaceForm } from "./saved.js";
import { namedSections, Trial } from "./trial.js";
import { waveform } from "./waveform.js";
import { pathBetween, pathThrough, spotAlong, spotOf, stationsOf, tapOf } from "./ways.js";
import { zoom } from "./zoom.js";

/** @import {Estimate, FaultEvent, ManualLocation, Plot} from "../gateway/types.js" */
/** @import {TraceSource} from "./waveform.js" */

/** The part of a round trip in which a first front has rung out, on the lines that have couplers. */
const RINGING_SHARE = 0.08;
/** No wave on a line is slower or faster. */
const SPEED_LIMITS = { min: 50, max: 310 };

/**
 * What the engineer has tried and chosen outlasts new revisions of the event.
 * @param {TraceSource} traceOf
 * @param {AbortSignal} until
 */
export function explorer(traceOf, until) {
  /** @type {{event: FaultEvent, plot: Plot} | undefined} */
  let data;
  const trial = new Trial();
  /** @type {string | null} */
  let picker = null;
  /** Until the engineer chooses, the fronts are those of the method that picked most. */
  let keenest = "";
  /** @type {import("../ui/scale.js").Range} */
  let firstFront = [0, 0];

  const time = zoom(showWaveforms);
  /** @type {ReturnType<typeof waveform>[]} One for each terminal. */
  const ends = [];
  const charts = el("div", {
    role: "group",
    tabindex: 0,
    "aria-label": "Waveforms, timed from each end's first front. Plus and minus zoom, arrows pan, 0 resets.",
    onkeydown: time.onkeydown,
    ondblclick: time.reset,
  });
  const saving = savedPlaceForm(toSave, showSaved);
  const diagram = lattice(moveTo);
  const kmInput = numberInput({ name: "trial", min: 0 }, moveTo);
  const magnify = el("input", { type: "checkbox", onchange: showWaveforms });
  const settings = slot(trialSettings);
  const shortcuts = slot(shortcutButtons);
  const pickers = slot(pickerChoice);
  const key = slot(waveLegend);
  const remark = el("p", { class: "aside trial-remark" });
  const subject = el("p", { class: "aside print-only" });
  const node = card(
    {
      title: "Waveforms and Bewley lattice",
      class: "explorer",
      hint: el(
        "span",
        { class: "screen-only" },
        "Drag the fault along the lattice: at the true place, its echoes fall on fronts. Drag across a waveform to zoom, and drag its tab 1st to move its first front.",
      ),
    },
    subject,
    el(
      "div",
      { class: "explorer-panes" },
      el("div", { class: "trial" }, diagram.node, settings.node, remark, shortcuts.node, saving.node),
      el(
        "div",
        { class: "traces" },
        el(
          "div",
          { class: "row spread screen-only" },
          time.toolbar(lagUs),
          el("div", { class: "row" }, el("label", { class: "check" }, magnify, "Magnify echoes"), pickers.node),
        ),
        charts,
        key.node,
      ),
    ),
  );
  node.hidden = true;

  /**
   * At the first end that has a record.
   * @param {string} label
   */
  function lagUs(label) {
    return ends.find((end) => end.arrival())?.lagUs(label) ?? 0;
  }

  /**
   * @param {number} km
   * @param {number} [way] else the one that the lattice shows
   */
  function moveTo(km, way) {
    if (data) {
      const { line, spot } = trial.on(data);
      const { to, lengthKm } = pathBetween(line, 0, way ?? spot.way);
      trial.moveTo({ way: to, km: Math.min(km, lengthKm) });
      showTrial();
    }
  }

  /**
   * @param {number} terminal
   * @param {(path: import("./ways.js").Path, event: FaultEvent) => {km?: number, remark?: string}} locate along the path from it
   */
  function placeFrom(terminal, locate) {
    if (data) {
      const { line, spot } = trial.on(data);
      const { path } = pathThrough(line, terminal, spot);
      const { km, remark } = locate(path, data.event);
      trial.moveTo(km === undefined ? trial.spot : spotAlong(line, path, km, spot.way), remark);
      showTrial();
    }
  }

  /** @param {number} terminal */
  function addWaveform(terminal) {
    const end = waveform(
      terminal,
      traceOf,
      {
        onZoom: time.choose,
        onTry: (km) => placeFrom(terminal, () => ({ km })),
        onFront(record, timeUs) {
          trial.fronts.set(record.id, timeUs);
          placeFrom(terminal, (path, event) => placeByFronts(event, path, { record, timeUs }, ends[path.to].arrival()));
        },
      },
      until,
    );
    ends.push(end);
    charts.append(end.node);
  }

  function reset() {
    trial.reset();
    showTrial();
  }

  function toSave() {
    const tried = data && trial.on(data);
    const fronts = [...trial.fronts]
      .filter(([id]) => data?.plot.records.some((record) => record.id === id))
      .map(([recordId, timeUs]) => ({ recordId, timeUs }));
    return tried?.placed ? { distanceKm: tried.spot.km, tap: tapOf(tried.line, tried.spot.way)?.id, fronts } : null;
  }

  /** @param {ManualLocation} saved */
  function showSaved(saved) {
    trial.fronts = new Map(saved.fronts.map(({ recordId, timeUs }) => [recordId, timeUs]));
    tryPlace(saved);
  }

  /** @param {{tap?: string, distanceKm: number}} place */
  function tryPlace(place) {
    if (data) {
      moveTo(place.distanceKm, spotOf(data.plot.line, place).way);
    }
  }

  function showTrial() {
    if (!data) {
      return;
    }
    const { line, spot, placed } = trial.on(data);
    const stations = stationsOf(line);
    stations.forEach((_, terminal) => {
      const { path, km } = pathThrough(line, terminal, spot);
      const waves = placed ? wavesFrom(path.sections, km, path.branches) : [];
      ends[terminal].predict({ path, waves: waves.filter((wave) => wave.end === 0), movedFronts: trial.fronts });
      if (terminal === 0) {
        diagram.show([stations[0], stations[spot.way]], path, km, waves);
        kmInput.max = String(path.lengthKm);
      }
    });
    setUnlessTyping(kmInput, placed ? spot.km.toFixed(3) : "");
    setUnlessTyping(settings.node.querySelector("[name=way]"), String(spot.way));
    namedSections(line).forEach(({ section }, i) =>
      setUnlessTyping(settings.node.querySelector(`[name=speed-${i}]`), section.waveSpeedKmPerMs.toFixed(2)),
    );
    fill(
      remark,
      placed
        ? describeTrial(spot, data.event, line)
        : "This event has no place on the line. Drag the fault to try one.",
      trial.remark && ` ${trial.remark}`,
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
   * @param {string[]} stations
   * @param {string[]} sections their names
   */
  function trialSettings(stations, sections) {
    /** @param {number} section */
    const speedInput = (section) =>
      numberInput({ name: `speed-${section}`, ...SPEED_LIMITS }, (speed) => {
        trial.speeds.set(section, speed);
        showTrial();
      });
    /** @param {Event} event */
    const onchange = (event) =>
      data && moveTo(trial.on(data).spot.km, Number(/** @type {HTMLSelectElement} */ (event.target).value));
    /** @type {[string, string][]} */
    const ways = stations.map((station, terminal) => [String(terminal), station]);
    return el(
      "div",
      { class: "row" },
      field(`Km from ${stations[0]}`, kmInput),
      stations.length > 2 && field("On the way to", select({ name: "way", onchange }, ways.slice(1))),
      sections.map((name, i) => field(sections.length > 1 ? `Km/ms, ${name}` : "Speed, km/ms", speedInput(i))),
    );
  }

  /** @param {Estimate[]} rivals */
  function shortcutButtons(rivals) {
    return el(
      "div",
      { class: "row screen-only" },
      button("Reset", reset, {}, "again"),
      rivals.map((rival) => button(`Try ${distance(rival)}${onTap(rival)}`, () => tryPlace(rival))),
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
     * @param {ManualLocation | null} [saved]
     */
    show(event, plot, saved = null) {
      node.hidden = plot.records.length === 0;
      if (node.hidden) {
        return;
      }
      if (!data) {
        // Only surge couplers have no unit, and their first front dwarfs every echo.
        magnify.checked = plot.records.every((record) => record.signals.every((signal) => !signal.unit));
      }
      data = { event, plot };
      const stations = stationsOf(plot.line);
      const sections = namedSections(plot.line);
      while (ends.length < stations.length) {
        addWaveform(ends.length);
      }
      ends.forEach((end, terminal) => (end.node.hidden = terminal >= stations.length));
      const roundTripUs =
        2 * Math.max(...stations.map((_, way) => travelUs(pathBetween(plot.line, 0, way).sections, Infinity)));
      firstFront = [-RINGING_SHARE * roundTripUs, RINGING_SHARE * roundTripUs];
      time.fit(plot, roundTripUs);
      settings.show(
        stations,
        sections.map(({ name }) => name),
      );
      fill(subject, `Line ${event.line}, ${utc(event.time, 3)} UTC, revision ${event.revision}`);
      saving.show(event, saved);
      shortcuts.show(alternativesOf(event));
      const methods = pickersOf(plot);
      keenest = methods.at(0) ?? "";
      pickers.show(methods, picker ?? keenest);
      key.show(
        plot.records.some((record) => record.signals.some((signal) => signal.fitted)),
        sections.some(({ section }) => section.kind !== sections[0].section.kind),
        stations.length > 2,
      );
      showWaveforms();
      showTrial();
    },
  };
}
