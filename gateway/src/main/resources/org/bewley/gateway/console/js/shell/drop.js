// Takes files and folders that are dropped anywhere on the console.

import { may } from "../gateway/api.js";
import { upload } from "../records/uploads.js";
import { el } from "../ui/dom.js";
import { icon } from "../ui/icons.js";

/** @import {Picked} from "../records/uploads.js" */

/**
 * @param {AbortSignal} until
 * @returns {HTMLElement} the veil that covers the page during a drag
 */
export function acceptDrops(until) {
  const allowed = may("OPERATOR");
  const invitation = allowed ? "Drop records to locate them" : "Only an operator can upload records";
  const veil = el("div", { class: "veil", hidden: true }, el("p", {}, icon("upload"), invitation));

  /** @param {DragEvent} event */
  function handle(event) {
    // A file field takes its own drops.
    if (!event.dataTransfer?.types.includes("Files") || event.target instanceof HTMLInputElement) {
      veil.hidden = true;
      return;
    }
    // Else the browser would leave the console to show the file.
    event.preventDefault();
    veil.hidden = event.type !== "dragover";
    if (event.type === "drop" && allowed) {
      const items = [...event.dataTransfer.items].filter((item) => item.kind === "file");
      upload(Promise.all(items.map(dropped)).then((found) => found.flat()));
      location.hash = "#/upload";
    }
  }
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    addEventListener(type, handle, { signal: until });
  }
  return veil;
}

/**
 * @param {DataTransferItem} item
 * @returns {Promise<Picked[]>}
 */
async function dropped(item) {
  const entry = item.webkitGetAsEntry();
  if (entry?.isDirectory) {
    return walk(entry);
  }
  const file = item.getAsFile();
  return file ? [{ file, path: file.name }] : [];
}

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<Picked[]>}
 */
async function walk(entry) {
  if (entry.isFile) {
    /** @type {File} */
    const file = await new Promise((resolve, reject) =>
      /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject),
    );
    return [{ file, path: entry.fullPath.slice(1) }];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const found = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) {
      return found;
    }
    found.push(...(await Promise.all(batch.map(walk))).flat());
  }
}
