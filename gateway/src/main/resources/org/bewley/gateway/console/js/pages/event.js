// One event: the answer first, then the evidence for it.

import { answer, eventHeading } from "../event/answer.js";
import { recordsCard, revisionsCard } from "../event/history.js";
import { alongItsWay, via } from "../event/legs.js";
import { lightningCard } from "../event/lightning.js";
import { methodsCard } from "../event/methods.js";
import { networkCard, spansNetwork } from "../event/network.js";
import { patrolSheet } from "../event/patrol.js";
import { acknowledgementBar, findingCard, movedSince, patrolOutcome } from "../event/review.js";
import { routeCard } from "../event/route.js";
import { stripCard } from "../event/strip.js";
import { isAlarm, lineName, mayBeAcknowledged, summary } from "../event/wording.js";
import { get, path } from "../gateway/api.js";
import { el, slot } from "../ui/dom.js";
import { explain, notice } from "../ui/parts.js";
import { explorer } from "../waves/explorer.js";
import { savedPlaceNotice } from "../waves/saved.js";

/** @import {FaultEvent, Line, Listing, Network, Plot, Review, Revision, StrokeMatch} from "../gateway/types.js" */
/** @import {PageMaker} from "../shell/router.js" */

/** Strokes make no revision, so the stream does not tell of them. Networks report theirs within a minute. */
const STROKE_POLL_MS = 15_000;

/** @type {PageMaker} */
export function eventPage({ id, until }) {
  /** @type {FaultEvent} */
  let shown;
  const head = slot(eventHeading);
  const outcome = slot(patrolOutcome);
  const result = slot(answer);
  const saved = slot(savedPlaceNotice);
  const acknowledgement = slot(acknowledgementBar);
  const strip = slot(stripCard);
  const route = slot(routeCard);
  const network = slot(networkCard);
  const lightning = slot(lightningCard);
  const patrol = slot(patrolSheet);
  const noPlot = slot(
    (/** @type {string | null} */ cause) => cause && notice("caution", `The evidence cannot be drawn. ${cause}`),
  );
  const waves = explorer((eventId, recordId, span) => get(path`/events/${eventId}/plot/${recordId}`, span), until);
  const methods = slot(methodsCard);
  const finding = slot(findingCard);
  const records = slot(recordsCard);
  const history = slot(revisionsCard);
  const loadStrokes = () =>
    /** @type {Promise<Listing<StrokeMatch>>} */ (get(path`/events/${id}/lightning`)).then(
      ({ items }) => lightning.show(items),
      () => {}, // The next turn tries again.
    );
  const timer = setInterval(loadStrokes, STROKE_POLL_MS);
  until.addEventListener("abort", () => clearInterval(timer));

  /** @param {FaultEvent} event */
  async function loadNetwork(event) {
    /** @type {[FaultEvent, Network | null]} */
    const [fault, lines] = await Promise.all([
      event.causedBy ? get(path`/events/${event.causedBy.id}`).catch(() => event) : event,
      spansNetwork(event) ? get("/network", { line: event.line }).catch(() => null) : null,
    ]);
    network.show(event, fault, lines);
  }

  return {
    content: [
      head.node,
      outcome.node,
      el(
        "section",
        { class: "card answer", "aria-label": "The answer" },
        result.node,
        saved.node,
        acknowledgement.node,
      ),
      el("div", { class: "columns places" }, strip.node, route.node),
      lightning.node,
      network.node,
      patrol.node,
      noPlot.node,
      waves.node,
      el(
        "div",
        { class: "page screen-only" },
        methods.node,
        el("div", { class: "columns" }, el("div", { class: "page" }, finding.node, records.node), history.node),
      ),
    ],
    concerns: (eventId) => eventId === id,
    async load() {
      /** @type {[FaultEvent, Review, Listing<Revision>, Plot | string]} */
      const [event, review, revisions, plot] = await Promise.all([
        get(path`/events/${id}`),
        get(path`/events/${id}/review`),
        get(path`/events/${id}/revisions`),
        // The answer must reach the operator even if its evidence cannot.
        /** @type {Promise<Plot>} */ (get(path`/events/${id}/plot`)).catch(explain),
      ]);
      id = event.id; // That of the successor, if the event was merged.
      /** @type {Line | null} */
      const line = typeof plot === "string" ? null : plot.line;
      const name = line ? lineName(line) : event.line;
      head.show(event, name, isAlarm(event, review));
      result.show(event, line, movedSince(review, event, revisions.items));
      shown = event;
      saved.show(review.manualLocation ?? null, event, line);
      outcome.show(review, line);
      acknowledgement.show(
        () => shown,
        mayBeAcknowledged(event),
        review.acknowledgement,
        review.earlierAcknowledgements,
      );
      methods.show(event.candidates);
      records.show(event.records);
      history.show(id, revisions.items);
      noPlot.show(typeof plot === "string" ? plot : null);
      if (typeof plot !== "string") {
        const [way, onWay] = [via(plot.line, event.location?.tap), alongItsWay(event, plot.line)];
        strip.show(onWay, way);
        route.show(onWay.location, way);
        patrol.show(event, plot.line, review.finding);
        finding.show(
          id,
          plot.line,
          { finding: review.finding, nothingFound: review.nothingFound },
          event.location?.tap,
        );
        waves.show(event, plot, review.manualLocation);
      }
      await Promise.all([loadStrokes(), loadNetwork(event)]);
      return `${name} · ${summary(event)}`;
    },
  };
}
