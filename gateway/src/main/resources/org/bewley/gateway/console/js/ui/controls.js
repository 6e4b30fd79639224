// Buttons, fields and forms.

import { el, fill } from "./dom.js";
import { icon } from "./icons.js";
import { explain, notice } from "./parts.js";

/** @import {Attributes, Child, Children} from "./dom.js" */
/** @import {Icon} from "./icons.js" */

/**
 * @param {string} text
 * @param {() => unknown} onclick
 * @param {Attributes} [attributes]
 * @param {Icon} [sign]
 */
export function button(text, onclick, attributes = {}, sign) {
  return el("button", { type: "button", "data-key": text, onclick, ...attributes }, sign && icon(sign), text);
}

/**
 * @param {Icon} sign
 * @param {string} label
 * @param {() => unknown} onclick
 */
export function iconButton(sign, label, onclick) {
  return button("", onclick, { class: "square", "aria-label": label, title: label, "data-key": label }, sign);
}

/**
 * @param {string} text
 * @param {Attributes} [attributes]
 * @param {Icon} [sign]
 */
export function submit(text, attributes = {}, sign) {
  return el("button", { "data-key": text, ...attributes }, sign && icon(sign), text);
}

/**
 * @param {Child} label
 * @param {HTMLElement} control
 */
export function field(label, control) {
  return el("label", { class: "field" }, el("span", {}, label), control);
}

/**
 * @param {Attributes} attributes
 * @param {[value: string, text: string][]} options
 * @param {string | null} [chosen]
 */
export function select(attributes, options, chosen) {
  return el(
    "select",
    attributes,
    options.map(([value, text]) => el("option", { value, selected: value === chosen }, text)),
  );
}

/**
 * A form's fields as trimmed text.
 * @param {HTMLFormElement} form
 */
export function valuesOf(form) {
  return Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value).trim()]));
}

/**
 * A form that runs one action at a time. If that fails, it says why and keeps what was typed.
 * @param {(values: Record<string, string>, form: HTMLFormElement) => Promise<unknown>} action
 * @param {Children} content
 */
export function form(action, ...content) {
  const outcome = el("div", { class: "outcome", role: "alert" });
  const node = el("form", { class: "row", onsubmit }, content, outcome);

  /** @param {SubmitEvent} event */
  async function onsubmit(event) {
    event.preventDefault();
    if (node.hasAttribute("aria-busy")) {
      return;
    }
    node.setAttribute("aria-busy", "true");
    fill(outcome);
    await action(valuesOf(node), node).catch((error) => fill(outcome, notice("alarm", explain(error))));
    node.removeAttribute("aria-busy");
  }
  return node;
}

/**
 * @param {Attributes} attributes
 * @param {(value: number) => void} onValid
 */
export function numberInput(attributes, onValid) {
  /** @type {HTMLInputElement} */
  const input = el("input", {
    type: "number",
    step: "any",
    required: true,
    oninput: () => input.validity.valid && onValid(input.valueAsNumber),
    ...attributes,
  });
  return input;
}

/**
 * @param {HTMLInputElement | HTMLSelectElement | null} input
 * @param {string} value
 */
export function setUnlessTyping(input, value) {
  if (input && input !== document.activeElement) {
    input.value = value;
  }
}
