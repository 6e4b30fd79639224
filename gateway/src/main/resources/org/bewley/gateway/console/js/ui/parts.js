// The pieces that pages are made of.

import { el } from "./dom.js";
import { capital, utc } from "./format.js";
import { icon } from "./icons.js";

/** @import {Attributes, Child, Children} from "./dom.js" */
/** @import {Icon} from "./icons.js" */
/** @typedef {"alarm" | "caution" | "good" | "quiet"} Tone */

/** @type {Record<Tone, Icon>} */
const TONE_ICONS = { alarm: "warning", caution: "warning", good: "check", quiet: "note" };

/**
 * @param {Child} title
 * @param {Child} [subtitle]
 * @param {Children} actions
 */
export function heading(title, subtitle, ...actions) {
  return el(
    "header",
    { class: "heading" },
    el("div", {}, el("h1", {}, title), subtitle && el("p", { class: "muted" }, subtitle)),
    el("div", { class: "row actions" }, actions),
  );
}

/**
 * @param {{title: string, hint?: Child, class?: string}} about
 * @param {Children} content
 */
export function card(about, ...content) {
  return el(
    "section",
    { class: `card ${about.class ?? ""}` },
    el("header", {}, el("h2", {}, about.title), about.hint && el("p", { class: "muted" }, about.hint)),
    content,
  );
}

/**
 * @template Row
 * @typedef {{title: string, cell: (row: Row) => Child, class?: string}} Column
 */

/**
 * @template Row
 * @param {Row[]} rows
 * @param {Column<Row>[]} columns the first one names its row
 * @param {(row: Row) => Attributes} [rowAttributes]
 */
export function table(rows, columns, rowAttributes = () => ({})) {
  const titles = columns.map((column) => el("th", { scope: "col", class: column.class }, column.title));
  const body = rows.map((row) =>
    el(
      "tr",
      rowAttributes(row),
      columns.map((column, i) =>
        el(i ? "td" : "th", { scope: i === 0 && "row", class: column.class }, column.cell(row)),
      ),
    ),
  );
  return el("div", { class: "table" }, el("table", {}, el("thead", {}, el("tr", {}, titles)), el("tbody", {}, body)));
}

/**
 * A cell's second, smaller line.
 * @param {Children} content
 */
export function aside(...content) {
  return el("div", { class: "aside" }, content);
}

/** @param {[label: string, value: Child][]} entries those without a value are left out */
export function facts(entries) {
  return el(
    "dl",
    { class: "facts" },
    entries.map(([label, value]) => value && el("div", {}, el("dt", {}, label), el("dd", {}, value))),
  );
}

/**
 * @param {Tone} tone
 * @param {string} text
 * @param {Icon} [sign]
 */
export function badge(tone, text, sign = TONE_ICONS[tone]) {
  return el("span", { class: `badge ${tone}` }, icon(sign), text);
}

/**
 * @param {Tone} tone
 * @param {Children} content
 */
export function notice(tone, ...content) {
  return el("div", { class: `notice ${tone}` }, icon(TONE_ICONS[tone]), el("div", {}, content));
}

/** @param {unknown} error */
export function explain(error) {
  return capital(error instanceof Error ? error.message : String(error));
}

/**
 * What stands in for content that is not there.
 * @param {string} title
 * @param {Children} advice
 */
export function empty(title, ...advice) {
  return el("div", { class: "empty" }, el("strong", {}, title), el("p", { class: "muted" }, advice));
}

/**
 * @param {string} href
 * @param {Children} content
 */
export function link(href, ...content) {
  return el("a", { href, "data-key": href }, content);
}

/**
 * @param {string} href
 * @param {string} text
 */
export function download(href, text) {
  return el("a", { href, class: "download", download: true, "data-key": href }, icon("download"), text);
}

/**
 * @param {string} iso
 * @param {0 | 3} [decimals]
 */
export function time(iso, decimals) {
  return el("time", { datetime: iso }, utc(iso, decimals));
}
