// One event of a report file: the console's event page, without what people add to it.

import { answer, eventHeading } from "../event/answer.js";
import { alongItsWay, via } from "../event/legs.js";
import { lightningCard } from "../event/lightning.js";
import { methodsCard } from "../event/methods.js";
import { networkCard, spansNetwork } from "../event/network.js";
import { patrolSheet } from "../event/patrol.js";
import { routeCard } from "../event/route.js";
import { stripCard } from "../event/strip.js";
import { lineName, summary } from "../event/wording.js";
import { el } from "../ui/dom.js";
import { explorer } from "../waves/explorer.js";

/** @import {FaultEvent, Network, Plot, StrokeMatch} from "../gateway/types.js" */
/** @import {Child} from "../ui/dom.js" */
/** @import {Span, TraceSource} from "../waves/waveform.js" */

/** @typedef {{fromUs: number, rateHz: number, samples: string}} Packed little-endian 32-bit floats in Base64 */
/** @typedef {{recordId: string, signal: string, unit: string, measured: Packed, fits: Packed[]}} WholeSignal */
/** @typedef {{plot: {overview: Plot, signals: WholeSignal[]}, lightning: StrokeMatch[], network: Network}} Evidence */

/**
 * @param {FaultEvent} event
 * @param {FaultEvent[]} events all of the file's
 * @param {Evidence} evidence
 * @param {Child} remarks on the whole run
 * @param {AbortSignal} until
 */
export function eventReport(event, events, { plot, lightning, network }, remarks, until) {
  const { line } = plot.overview;
  const [way, onWay] = [via(line, event.location?.tap), alongItsWay(event, line)];
  const fault = events.find(({ id }) => id === event.causedBy?.id) ?? event;
  const waves = explorer(traceSource(plot.signals), until);
  waves.show(event, plot.overview);
  return {
    title: `${lineName(line)} · ${summary(event)}`,
    content: [
      eventHeading(event, lineName(line), false),
      el("section", { class: "card answer", "aria-label": "The answer" }, answer(event, line, null), remarks),
      el(
        "div",
        { class: "columns places" },
        el("div", { class: "slot" }, stripCard(onWay, way), routeCard(onWay.location, way)),
      ),
      lightningCard(lightning),
      spansNetwork(event) && networkCard(event, fault, network),
      patrolSheet(event, line, null),
      waves.node,
      el("div", { class: "screen-only" }, methodsCard(event.candidates)),
    ],
  };
}

/**
 * @param {WholeSignal[]} signals
 * @returns {TraceSource}
 */
function traceSource(signals) {
  return async (_, recordId, span) => {
    const [{ signal, unit, measured, fits }] = signals.filter(
      (one) => one.recordId === recordId && one.signal === span.signal,
    );
    return { signal, unit, ...unpack(measured, span), fits: fits.map((fit) => unpack(fit, span)) };
  };
}

/**
 * The samples of a span, and one beyond each edge.
 * @param {Packed} packed
 * @param {Span} span
 */
function unpack({ fromUs, rateHz, samples }, span) {
  const bytes = new DataView(Uint8Array.from(atob(samples), (byte) => byte.charCodeAt(0)).buffer);
  const stepUs = 1e6 / rateHz;
  const first = Math.max(0, Math.floor((span.fromUs - fromUs) / stepUs));
  const last = Math.min(bytes.byteLength / 4 - 1, Math.ceil((span.toUs - fromUs) / stepUs));
  const indices = Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i);
  return {
    timeUs: indices.map((i) => fromUs + i * stepUs),
    values: indices.map((i) => bytes.getFloat32(4 * i, true)),
  };
}
