// One terminal's waveform, with the fronts that methods picked and the echoes that the lattice predicts.

import { clockState } from "../event/wording.js";
import { coalesced } from "../gateway/live.js";
import { select } from "../ui/controls.js";
import { el, fill, slot, svg } from "../ui/dom.js";
import { fixed, quantity, words } from "../ui/format.js";
import { empty, explain, notice } from "../ui/parts.js";
import { across, at, withoutOverlap } from "../ui/scale.js";
import { chart } from "./chart.js";
import { cursors } from "./cursors.js";
import { marker } from "./marker.js";
import { stationsOf, terminalOf } from "./ways.js";

/** @import {Plot, PlotRecord, Samples, Signal, Trace} from "../gateway/types.js" */
/** @import {Range} from "../ui/scale.js" */
/** @import {Wave} from "./echoes.js" */
/** @import {Path} from "./ways.js" */

/** @typedef {(eventId: string, recordId: string, span: Span) => Promise<Trace>} TraceSource */
/** @typedef {{signal: string, fromUs: number, toUs: number, points: number}} Span */

/**
 * @typedef {object} Prediction
 * @property {Path} path from this terminal through the trial fault
 * @property {Wave[]} waves that reach this terminal
 * @property {Map<string, number>} movedFronts by record, on its own time axis
 */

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
 * @param {number} terminal
 * @param {TraceSource} traceOf
 * @param {object} listeners
 * @param {(range: Range) => void} listeners.onZoom
 * @param {(record: PlotRecord, timeUs: number) => void} listeners.onFront the first front was moved
 * @param {(km: number) => void} listeners.onTry the cursors gave a place along the path
 * @param {AbortSignal} until
 */
export function waveform(terminal, traceOf, { onZoom, onFront, onTry }, until) {
  /** @type {Plot | undefined} */
  let plot;
  /** @type {Range} */
  let view = [0, 1];
  /** @type {Prediction | undefined} */
  let prediction;
  /** @type {Display} */
  let display = { method: "", offScale: null };
  let chosenRecord = "";
  let chosenSignal = "";
  let drawn = "";

  const reading = el("span", { class: "reading" });
  const ruler = cursors(onTry);
  const front = marker("first-front", "1st", (us) => {
    const { record } = current();
    return record && onFront(record, record.firstFrontUs + us);
  });
  const graph = chart(
    { onZoom, onPoint: (text) => fill(reading, text), onResize: mark },
    [front.node, ...ruler.markers],
    until,
  );
  const header = slot(controls);
  const ended = slot(
    (/** @type {number | null} */ us) =>
      us !== null && empty("The record ends before this time", `It lasts ${fixed(us, 0)} µs from its first front.`),
  );
  const remark = el("div", { class: "slot" });
  const node = el(
    "div",
    { class: "waveform" },
    el("header", { class: "row" }, header.node, ruler.toggle, reading),
    remark,
    ended.node,
    graph.node,
    ruler.reading,
  );

  /** The user's choice, else a fitted record, else the one with most picked fronts, else the longest. */
  function current() {
    const records = plot?.records.filter((one) => plot && terminalOf(plot.line, one) === terminal) ?? [];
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
      const trace = await traceOf(plot.eventId, record.id, { signal: signal.name, fromUs, toUs, points: POINTS });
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

  /** The shown record's first front, as it was picked or has been moved. */
  function arrival() {
    const { record } = current();
    return record && { record, timeUs: prediction?.movedFronts.get(record.id) ?? record.firstFrontUs };
  }

  /** The waves on this chart's axis, whose zero stays at the front that was picked. */
  function waves() {
    const first = arrival();
    const movedUs = first ? first.timeUs - first.record.firstFrontUs : 0;
    return { movedUs, all: prediction?.waves.map((wave) => ({ ...wave, lagUs: wave.lagUs + movedUs })) ?? [] };
  }

  /** @param {string} label of an echo */
  function lagUs(label) {
    return waves().all.find((wave) => wave.label === label)?.lagUs;
  }

  function mark() {
    const { record } = current();
    const { movedUs, all } = waves();
    const station = record?.station ?? "";
    fill(
      graph.marks,
      record && [echoMarks(all, view, graph.marks.clientWidth), frontMarks(record, display.method, view)],
    );
    front.show(`First front at ${station}`, movedUs, view);
    front.node.classList.toggle("moved", movedUs !== 0);
    const suggestedUs = [movedUs, lagUs("F") ?? Infinity];
    ruler.show(prediction && !graph.node.hidden ? { station, path: prediction.path, view, suggestedUs } : undefined);
  }

  function refresh() {
    const shown = current();
    const station = plot ? stationsOf(plot.line)[terminal] : "";
    header.show(station, shown);
    const endUs = shown.record ? shown.record.toUs - shown.record.firstFrontUs : Infinity;
    graph.node.hidden = !shown.record || endUs <= view[0];
    ruler.toggle.hidden = graph.node.hidden;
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
    arrival,
    lagUs,
    /** @param {Prediction} predicted */
    predict(predicted) {
      prediction = predicted;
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
