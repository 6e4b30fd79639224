// A waveform and its model on a canvas, under a sheet for marks. The only module that knows uPlot.

// @ts-expect-error The gateway serves this file from the webjar.
import uPlot from "/webjars/uplot/1.6.30/dist/uPlot.esm.js";
import { colour, themeEvents } from "../shell/theme.js";
import { el, svg } from "../ui/dom.js";
import { quantity, short } from "../ui/format.js";

/** @import {Samples} from "../gateway/types.js" */
/** @import {Range} from "../ui/scale.js" */

const HEIGHT = 236;
/** What fits beside the lattice on A4 and Letter. */
const PAPER_WIDTH = 470;

/** A shorter drag is a click. */
const LEAST_DRAG_PX = 5;
/** Of the height, above and below; the marks of fronts lie in it. */
const PADDING = 0.12;

/**
 * @param {object} listeners
 * @param {(range: Range) => void} listeners.onZoom a range was dragged out
 * @param {(reading: string) => void} listeners.onPoint what is under the pointer
 * @param {() => void} listeners.onResize
 * @param {HTMLElement[]} overlays to lie over the plotting area
 * @param {AbortSignal} until
 */
export function chart({ onZoom, onPoint, onResize }, overlays, until) {
  const node = el("div", { class: "chart" });
  const marks = svg("svg", { class: "marks" });
  /** @type {Range} */
  let view = [0, 1];
  let unit = "";
  /** @type {Range | null} */
  let ignored = null;
  const axis = {
    font: `12px ${getComputedStyle(document.body).fontFamily}`,
    stroke: () => colour("--muted"),
    grid: { stroke: () => colour("--grid"), width: 1 },
    ticks: { show: false },
    gap: 5,
  };
  /** @param {(value: number) => string} format */
  const labels = (format) => (/** @type {unknown} */ _, /** @type {number[]} */ values) => values.map(format);
  const plot = new uPlot(
    {
      width: 800,
      height: HEIGHT,
      padding: [20, 24, 0, 0],
      legend: { show: false },
      cursor: {
        y: false,
        points: { show: false },
        drag: { setScale: false, dist: LEAST_DRAG_PX },
        bind: { dblclick: () => null },
      },
      scales: { x: { time: false, range: () => view }, y: { range: heights } },
      axes: [
        { ...axis, size: 26, space: 90, values: labels((us) => `${short(us, 8)} µs`) },
        { ...axis, size: 68, space: 36, values: labels((value) => (unit ? quantity(value, unit) : short(value))) },
      ],
      series: [
        {},
        {
          stroke: () => colour("--trace"),
          width: 1.4,
          spanGaps: true,
          points: { size: 4, space: 12, fill: () => colour("--trace") },
        },
        { stroke: () => colour("--model"), width: 1.8, dash: [6, 4], spanGaps: true, points: { show: false } },
      ],
      hooks: { setSelect: [selected], setCursor: [pointed] },
    },
    [[], [], []],
    node,
  );
  plot.over.append(marks, ...overlays);

  /**
   * @param {{data: (number | undefined)[][]}} drawn
   * @param {number | null} least
   * @param {number | null} most
   */
  function heights({ data: [times, values] }, least, most) {
    if (least === null) {
      return [0, 1];
    }
    /**
     * @param {Range} range
     * @param {number} i
     */
    const within = ([from, to], i) => from <= Number(times[i]) && Number(times[i]) <= to;
    const heeded = values.flatMap((value, i) =>
      ignored && value !== undefined && within(view, i) && !within(ignored, i) ? [value] : [],
    );
    // A report file's samples are not thinned, and may be more than a call can take as arguments.
    const extremes = [Math.min, Math.max].map((pick) => heeded.reduce((one, other) => pick(one, other), heeded[0]));
    // Close to the first front, that is what is being looked at.
    return ignored && view[1] > 2 * ignored[1] && heeded.length
      ? uPlot.rangeNum(...extremes, PADDING, true)
      : uPlot.rangeNum(least, most, PADDING, true);
  }

  function selected() {
    const { left, width } = plot.select;
    if (width >= LEAST_DRAG_PX) {
      onZoom([plot.posToVal(left, "x"), plot.posToVal(left + width, "x")]);
    }
    plot.setSelect({ width: 0, height: 0 }, false);
  }

  function pointed() {
    const [us, measured, modelled] = plot.data.map((/** @type {number[]} */ series) => series[plot.cursor.idx]);
    const value = measured ?? modelled;
    onPoint(value == null ? "" : `${short(us, 7)} µs, ${unit ? quantity(value, unit) : short(value)}`);
  }

  /** @param {number} width */
  function resize(width) {
    if (width > 0) {
      plot.setSize({ width, height: HEIGHT });
      queueMicrotask(onResize);
    }
  }

  const sizes = new ResizeObserver(([{ contentRect }]) => resize(contentRect.width));
  sizes.observe(node);
  // A canvas is printed as it was last drawn.
  const toPaper = () => {
    sizes.disconnect();
    resize(PAPER_WIDTH);
  };
  addEventListener("beforeprint", toPaper, { signal: until });
  addEventListener("afterprint", () => sizes.observe(node), { signal: until });
  themeEvents.addEventListener("change", () => plot.redraw(false), { signal: until });
  until.addEventListener("abort", () => {
    sizes.disconnect();
    plot.destroy();
  });

  return {
    node,
    marks,
    /**
     * @param {Range} range
     * @param {Range | null} offScale a time whose values may run off the scale
     */
    zoom(range, offScale) {
      [view, ignored] = [range, offScale];
      plot.setData(plot.data);
    },
    /**
     * @param {Samples} measured
     * @param {Samples} model
     * @param {string} valueUnit
     */
    draw(measured, model, valueUnit) {
      unit = valueUnit;
      plot.setData(uPlot.join([measured, model].map(({ timeUs, values }) => [timeUs, values])));
    },
  };
}
