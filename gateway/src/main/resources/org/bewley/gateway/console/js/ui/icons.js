// Line drawings on a grid of 16. Each stands beside its words, never for them.

import { svg } from "./dom.js";

const RING = "M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 1 0 0-13";

const PATHS = {
  bolt: "M9.2 1.2 3 9h4.2l-.6 5.8L13 6.8H8.6z",
  surge: "M1 9h3l2-6.5 3 11 1.7-4.5H15",
  beyond: "M5 2v12M1 8h13.5M11 4.5 14.5 8 11 11.5",
  nothing: `${RING}M5 8h6`,
  unknown: `${RING}M6 6.3a2 2 0 1 1 3 1.7c-.7.4-1 .7-1 1.4M8 11.6v.1`,
  note: `${RING}M8 7.3v4M8 4.8v.1`,
  waiting: `${RING}M8 4.5V8l2.3 1.5`,
  warning: "M8 1.8 15 14H1zM8 6.3v3.4M8 11.8v.1",
  check: "M2.5 8.5 6.2 12 13.5 4",
  cross: "M3.5 3.5l9 9M12.5 3.5l-9 9",
  print: "M4 5.5v-4h8v4M4 12H1.5V5.5h13V12H12M4 9.5h8v5H4z",
  download: "M8 1.5v9M4.5 7 8 10.5 11.5 7M2 14h12",
  upload: "M8 11V2M4.5 5.5 8 2l3.5 3.5M2 14h12",
  again: "M13.5 8a5.5 5.5 0 1 1-1.8-4.1M12.3 1v3.3H9",
  theme: `${RING}M8 1.5v13M8 5l3-2.5M8 8.5 13 4M8 12l6.3-5.3`,
  copy: "M5.5 5.5h9v9h-9zM10.5 5.5v-4h-9v9h4",
  bell: "M2.5 12h11L12 9.5V6a4 4 0 0 0-8 0v3.5zM6.5 14.5h3",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  left: "M10 3 5 8l5 5",
  right: "m6 3 5 5-5 5",
};

/** @typedef {keyof typeof PATHS} Icon */

/** @param {Icon} name */
export function icon(name) {
  return svg("svg", { class: "icon", viewBox: "0 0 16 16", "aria-hidden": "true" }, svg("path", { d: PATHS[name] }));
}
