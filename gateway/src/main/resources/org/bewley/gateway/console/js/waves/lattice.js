// The Bewley lattice: distance across, time downwards, and a fault that can be dragged along the line.

import { fill, svg } from "../ui/dom.js";
import { fixed, short } from "../ui/format.js";
import { diamond } from "../ui/legend.js";
import { clamp, roundStep, ticks, withoutOverlap } from "../ui/scale.js";
import { travelUs } from "./echoes.js";

/** @import {Path} from "./ways.js" */
/** @import {Wave} from "./echoes.js" */

const [WIDTH, HEIGHT] = [360, 440];
const [LEFT, RIGHT, TOP, BOTTOM] = [72, 330, 46, 432];
/** The first echoes from the fault reach both ends within this many crossings of the line. */
const CROSSINGS = 3;
/** Paths share their first legs, so the most telling are drawn last. */
const LAYERS = ["line", "branch", "joint", "remote", "fault", "first"];
/** With Shift held, the fault moves this many times less than the pointer. */
const FINE = 20;
/** An arrow key moves the fault by about this share of the line. */
const KEY_SHARE = 1 / 2000;

/** @param {(km: number) => void} onMove */
export function lattice(onMove) {
  const drawing = svg("g");
  const handle = svg(
    "g",
    { class: "handle", role: "slider", tabindex: 0, "aria-label": "Trial distance", "aria-valuemin": 0, onkeydown },
    svg("line", { y2: BOTTOM - TOP }),
    svg("rect", { x: -21, y: -13, width: 42, height: 26, rx: 13 }),
    svg("path", { class: "cap", d: "M-11-4-15 0-11 4M11-4 15 0 11 4" }),
    diamond("answer-mark"),
  );
  const node = svg(
    "svg",
    { class: "lattice", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, onpointerdown, onpointermove },
    drawing,
    handle,
  );
  let lengthKm = 1;
  let faultKm = 0;
  let pointerKm = 0;

  /** @param {number} km */
  const x = (km) => LEFT + (km / lengthKm) * (RIGHT - LEFT);
  /** @param {number} km */
  const move = (km) => onMove(clamp(km, 0, lengthKm));

  /** @param {PointerEvent} event */
  function kmUnder(event) {
    const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(node.getScreenCTM()?.inverse());
    return ((point.x - LEFT) / (RIGHT - LEFT)) * lengthKm;
  }

  /** @param {PointerEvent} event */
  function onpointerdown(event) {
    if (event.button !== 0) {
      return;
    }
    event.preventDefault();
    node.setPointerCapture(event.pointerId);
    handle.focus({ preventScroll: true });
    pointerKm = kmUnder(event);
    // Taking hold of the handle must not nudge it.
    move(event.shiftKey || handle.contains(/** @type {Node} */ (event.target)) ? faultKm : pointerKm);
  }

  /** @param {PointerEvent} event */
  function onpointermove(event) {
    if (node.hasPointerCapture(event.pointerId)) {
      const km = clamp(kmUnder(event), -0.1 * lengthKm, 1.1 * lengthKm);
      move(faultKm + (km - pointerKm) / (event.shiftKey ? FINE : 1));
      pointerKm = km;
    }
  }

  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    const stepKm = roundStep(lengthKm * KEY_SHARE) / (event.shiftKey ? 10 : 1);
    const steps = {
      ArrowLeft: -1,
      ArrowDown: -1,
      ArrowRight: 1,
      ArrowUp: 1,
      PageDown: -10,
      PageUp: 10,
      Home: -Infinity,
      End: Infinity,
    }[event.key];
    if (steps && !event.altKey) {
      event.preventDefault();
      move(faultKm + steps * stepKm);
    }
  }

  return {
    node,
    /**
     * @param {string[]} stations at the path's start and end
     * @param {Path} path
     * @param {number} km
     * @param {Wave[]} waves
     */
    show(stations, path, km, waves) {
      [lengthKm, faultKm] = [path.lengthKm, km];
      const spanUs = CROSSINGS * travelUs(path.sections, lengthKm);
      /** @param {number} us */
      const y = (us) => TOP + (us / spanUs) * (BOTTOM - TOP);
      fill(drawing, frame(stations, path, spanUs, x, y), rays(waves, spanUs, x, y));
      handle.classList.toggle("idle", waves.length === 0);
      handle.setAttribute("transform", `translate(${x(km)} ${TOP})`);
      handle.setAttribute("aria-valuemax", String(lengthKm));
      handle.setAttribute("aria-valuenow", km.toFixed(3));
      handle.setAttribute("aria-valuetext", `${fixed(km, 3)} km from ${stations[0]}`);
    },
  };
}

/**
 * @param {string[]} stations
 * @param {Path} path
 * @param {number} spanUs
 * @param {(km: number) => number} x
 * @param {(us: number) => number} y
 */
function frame(stations, { sections, branches }, spanUs, x, y) {
  return [
    sections.map(({ kind, fromKm, toKm }) => [
      kind === "cable" &&
        svg("rect", { class: "cable-zone", x: x(fromKm), width: x(toKm) - x(fromKm), y: TOP, height: BOTTOM - TOP }),
      svg("line", { class: `section ${kind}`, x1: x(fromKm), x2: x(toKm), y1: TOP, y2: TOP }),
    ]),
    ticks([0, spanUs], 8).map((us) => [
      svg("line", { class: "grid", x1: LEFT, x2: RIGHT, y1: y(us), y2: y(us) }),
      svg("text", { x: LEFT - 32, y: y(us) + 4, "text-anchor": "end" }, us ? short(us) : "0 µs"),
    ]),
    branches.map(({ station, km }, i) => [
      svg("line", { class: "funnel", x1: x(km), x2: x(km), y1: TOP, y2: BOTTOM }),
      svg("text", { class: "branch-name", x: x(km), y: BOTTOM - 14 * i, "text-anchor": "middle" }, `to ${station}`),
    ]),
    [LEFT, RIGHT].map((edge, end) => [
      svg("line", { class: "section", x1: edge, x2: edge, y1: TOP, y2: BOTTOM }),
      svg(
        "text",
        { class: "name", x: edge + (end ? 20 : -20), y: 20, "text-anchor": end ? "end" : "start" },
        stations[end],
      ),
    ]),
  ];
}

/**
 * @param {Wave[]} waves
 * @param {number} spanUs
 * @param {(km: number) => number} x
 * @param {(us: number) => number} y
 */
function rays(waves, spanUs, x, y) {
  /** @param {Wave} wave */
  const arrival = (wave) => wave.path[wave.path.length - 1];
  const inView = waves.filter((wave) => arrival(wave)[1] <= spanUs);
  const labelled = [0, 1].flatMap((end) =>
    withoutOverlap(
      inView.filter((wave) => wave.end === end && wave.label),
      (wave) => y(arrival(wave)[1]),
      13,
    ),
  );
  return [
    [...inView]
      .sort((a, b) => LAYERS.indexOf(a.kind) - LAYERS.indexOf(b.kind))
      .map((wave) =>
        svg("polyline", { class: `ray ${wave.kind}`, points: wave.path.map(([km, us]) => [x(km), y(us)]).join(" ") }),
      ),
    labelled.map((wave) => {
      const [km, us] = arrival(wave);
      return [
        svg("circle", { class: "arrival", cx: x(km), cy: y(us), r: 3 }),
        svg(
          "text",
          {
            class: "echo-label",
            x: x(km) + (wave.end ? 8 : -8),
            y: y(us) + 4,
            "text-anchor": wave.end ? "start" : "end",
          },
          wave.label,
        ),
      ];
    }),
  ];
}
