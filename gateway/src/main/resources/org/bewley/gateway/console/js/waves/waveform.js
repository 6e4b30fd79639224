// One terminal's waveform, with the fronts that methods picked and the echoes that the lattice predicts.

import { clockState } from "../event/wording.js";
import { get, path } from "../gateway/api.js";
import { coalesced } from "../gateway/live.js";
import { select } from "../ui/controls.js";
import { el, fill, slot, svg } from "../ui/dom.js";
import { fixed, quantity, words } from "../ui/format.js";
import { empty, explain, notice } from "../ui/parts.js";
import { across, at, withoutOverlap } from "../ui/scale.js";
import { chart } from "./chart.js";

/** @import {Plot, PlotRecord, Samples, Signal, Trace} from "../gateway/types.js" */
/** @import {Range} from "../ui/scale.js" */
/** @import {Wave} from "./echoes.js" */

/**
 * @typedef {object} Display
 * @property {string} method whose fronts to show; empty for all
 * @property {Range | null} offScale a time whose values may run off the scale
 */

/** The least and greatest value in each column of a wide screen. */
const POINTS = 3000;
const LABEL_GAP_PX = 18;

/**
 * Its time runs from the record's first front, so that no clock matters and an echo has the same time at both ends.
 * @param {number} end 0 or 1
 * @param {(range: Range) => void} onZoom
 * @param {AbortSignal} until
 */
export function waveform(end, onZoom, until) {
  /** @type {Plot | undefined} */
  let plot;
  /** @type {Range} */
  let view = [0, 1];
  /** @type {Wave[]} */
  let waves = [];
  /** @type {Display} */
  let display = { method: "", offScale: null };
  let chosenRecord = "";
  let chosenSignal = "";
  let drawn = "";

  const reading = el("span", { class: "reading" });
  const graph = chart({ onZoom, onPoint: (text) => fill(reading, text), onResize: mark }, until);
  const header = slot(controls);
  const ended = slot(
    (/** @type {number | null} */ us) =>
      us !== null && empty("The record ends before this time", `It lasts ${fixed(us, 0)} µs from its first front.`),
  );
  const remark = el("div", { class: "slot" });
  const node = el(
    "div",
    { class: "waveform" },
    el("header", { class: "row" }, header.node, reading),
    remark,
    ended.node,
    graph.node,
  );

  /** The user's choice, else a fitted record, else the one with most picked fronts, else the longest. */
  function current() {
    const records = plot?.records.filter((one) => one.end === (end ? "SECOND" : "FIRST")) ?? [];
    const record =
      records.find((one) => one.id === chosenRecord) ??
      records.find((one) => one.signals.some((signal) => signal.fitted)) ??
      [...records].sort((a, b) => b.fronts.length - a.fronts.length || b.toUs - a.toUs).at(0);
    const signals = record?.signals ?? [];
    const signal =
      signals.find((one) => one.name === chosenSignal) ?? signals.find((one) => one.fitted) ?? signals.at(0);
    return { records, record, signal };
  }

  /**
   * @param {string} station
   * @param {ReturnType<typeof current>} shown
   */
  function controls(station, { records, record, signal }) {
    /** @param {Event} event */
    const value = (event) => /** @type {HTMLSelectElement} */ (event.target).value;
    /** @param {Event} event */
    const chooseRecord = (event) => {
      chosenRecord = value(event);
      refresh();
    };
    /** @param {Event} event */
    const chooseSignal = (event) => {
      chosenSignal = value(event);
      refresh();
    };
    return [
      el("h3", {}, station),
      record && [
        records.length > 1 &&
          select(
            { "aria-label": `Recorder at ${station}`, "data-key": "recorder", onchange: chooseRecord },
            records.map((one) => [one.id, one.recorder]),
            record.id,
          ),
        select(
          { "aria-label": `Signal at ${station}`, "data-key": "signal", onchange: chooseSignal },
          record.signals.map((one) => [one.name, signalName(one)]),
          signal?.name,
        ),
        el("span", { class: "aside" }, `${quantity(record.rateHz, "Hz")} · ${clockState(record.clock)}`),
      ],
    ];
  }

  const load = coalesced(async () => {
    const { record, signal } = current();
    if (!plot || !record || !signal) {
      return;
    }
    const [fromUs, toUs] = view.map((us) => us + record.firstFrontUs);
    const wanted = JSON.stringify([plot.revision, record.id, signal.name, fromUs, toUs]);
    if (wanted === drawn) {
      return;
    }
    const none = { timeUs: [], values: [] };
    /** @param {Samples} samples */
    const fromFront = ({ timeUs, values }) => ({ timeUs: timeUs.map((us) => us - record.firstFrontUs), values });
    try {
      /** @type {Trace} */
      const trace = await get(path`/events/${plot.eventId}/plot/${record.id}`, {
        signal: signal.name,
        fromUs,
        toUs,
        points: POINTS,
      });
      graph.draw(fromFront(trace), fromFront(trace.fits[0] ?? none), trace.unit);
      drawn = wanted;
      fill(remark);
      // Marks the frame that has the waveform in it, for the benchmark.
      requestAnimationFrame(() => setTimeout(() => performance.mark("waveform-drawn")));
    } catch (error) {
      graph.draw(none, none, "");
      drawn = "";
      fill(remark, notice("caution", explain(error)));
    }
  });

  function mark() {
    const { record } = current();
    const widthPx = graph.marks.clientWidth;
    fill(
      graph.marks,
      record && [
        echoMarks(
          waves.filter((wave) => wave.end === end),
          view,
          widthPx,
        ),
        frontMarks(record, display.method, view),
      ],
    );
  }

  function refresh() {
    const shown = current();
    const station = plot?.line.terminals[end].station ?? "";
    header.show(station, shown);
    const endUs = shown.record ? shown.record.toUs - shown.record.firstFrontUs : Infinity;
    graph.node.hidden = !shown.record || endUs <= view[0];
    ended.show(endUs <= view[0] ? endUs : null);
    if (!shown.record) {
      fill(remark, empty("No record from this end", "If one arrives, the event is located again with it."));
    }
    graph.zoom(view, display.offScale);
    mark();
    load();
  }

  return {
    node,
    /**
     * @param {Plot} data
     * @param {Range} range
     * @param {Display} choices
     */
    show(data, range, choices) {
      [plot, view, display] = [data, range, choices];
      refresh();
    },
    /** @param {Wave[]} predicted */
    predict(predicted) {
      waves = predicted;
      mark();
    },
  };
}

/** @param {Signal} signal */
function signalName({ name, kind, flags }) {
  return (
    (kind === "MODE" ? words(name).replace(" mode", "-mode") : name) +
    (flags.length ? ` (${flags.join(", ").toLowerCase()})` : "")
  );
}

/**
 * @param {Wave[]} waves
 * @param {Range} view
 * @param {number} widthPx
 */
function echoMarks(waves, view, widthPx) {
  const { x, share } = across(view);
  const inView = waves.filter(({ label, lagUs }) => label && view[0] <= lagUs && lagUs <= view[1]);
  const labelled = withoutOverlap(inView, (wave) => share(wave.lagUs) * widthPx, LABEL_GAP_PX);
  return inView.map((wave) =>
    at(
      x(wave.lagUs),
      0,
      svg("line", { class: `echo ${wave.kind}`, y2: "100%", "data-echo": wave.label, "data-lag-us": wave.lagUs }),
      labelled.includes(wave) && svg("text", { class: "echo-label", y: -5, "text-anchor": "middle" }, wave.label),
    ),
  );
}

/**
 * @param {PlotRecord} record
 * @param {string} method
 * @param {Range} view
 */
function frontMarks(record, method, view) {
  return record.fronts.map((front) => {
    const lagUs = front.timeUs - record.firstFrontUs;
    const about = svg("title", {}, `${front.method}: ${front.label}, ${fixed(lagUs, 2)} µs`);
    return (
      (!method || front.method === method) &&
      view[0] <= lagUs &&
      lagUs <= view[1] &&
      at(across(view).x(lagUs), "100%", svg("g", { transform: "translate(0 -7)" }, frontSign(front.polarity), about))
    );
  });
}

/** @param {number} polarity a triangle points the way that the front goes; a square stands for not known */
export function frontSign(polarity) {
  return svg("path", { class: "front", d: ["M-6-5H6L0 5z", "M-4-4h8v8h-8z", "M-6 5H6L0-5z"][Math.sign(polarity) + 1] });
}
