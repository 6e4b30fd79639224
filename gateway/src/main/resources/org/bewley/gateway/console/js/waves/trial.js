// What the engineer is trying: a place, wave speeds and first fronts. It outlasts new revisions of the event.

import { spotOf } from "./ways.js";

/** @import {FaultEvent, Line, Plot, Section} from "../gateway/types.js" */
/** @import {Spot} from "./ways.js" */

export class Trial {
  /** @type {Spot | null} Until there is one, the answer is tried. */
  spot = null;
  /** @type {Map<number, number>} By section: those of the main path, then each tap's. */
  speeds = new Map();
  /** @type {Map<string, number>} By record, on its own time axis. */
  fronts = new Map();
  /** What the last move of a front gave. */
  remark = "";

  /**
   * @param {Spot | null} spot
   * @param {string} [remark]
   */
  moveTo(spot, remark = "") {
    [this.spot, this.remark] = [spot, remark];
  }

  reset() {
    this.moveTo(null);
    this.speeds.clear();
    this.fronts.clear();
  }

  /**
   * The line with the speeds to draw, and the fault on it. If there is none to try, the spot is only somewhere to start.
   * @param {{event: FaultEvent, plot: Plot}} data
   */
  on({ event, plot }) {
    let index = 0;
    /** @param {Section[]} sections */
    const tried = (sections) =>
      sections.map((section) => ({
        ...section,
        waveSpeedKmPerMs: this.speeds.get(index++) ?? plot.speedKmPerMs ?? section.waveSpeedKmPerMs,
      }));
    /** @type {Line} */
    const line = {
      ...plot.line,
      sections: tried(plot.line.sections),
      taps: plot.line.taps?.map((tap) => ({ ...tap, sections: tried(tap.sections) })),
    };
    // A new grid may have taken the tap away.
    const own = this.spot && this.spot.way < 2 + (line.taps?.length ?? 0) ? this.spot : null;
    const spot = own ?? (event.location && spotOf(line, event.location));
    return { line, spot: spot ?? { way: 1, km: line.lengthKm / 2 }, placed: Boolean(spot) };
  }
}

/**
 * Every section in the order of the speeds, with its name.
 * @param {Line} line
 */
export function namedSections({ sections, taps = [] }) {
  return [
    ...sections.map((section) => ({ section, name: section.kind })),
    ...taps.flatMap((tap) => tap.sections.map((section) => ({ section, name: `${tap.id} ${section.kind}` }))),
  ];
}
