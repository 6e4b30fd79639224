// Sends record files and follows each record until it is part of an event. This goes on while other pages are open.

import { explain } from "../ui/parts.js";
import { get, path, Problem, search, send, sessionEvents } from "../gateway/api.js";

/** @import {StoredRecord} from "../gateway/types.js" */
/** @typedef {{records: {id: string, fileName: string | null}[]}} Receipt */
/** @typedef {{file: File, path: string}} Picked */

/**
 * @typedef {object} Upload
 * @property {string} name
 * @property {"sending" | "reading" | "accepted" | "rejected" | "failed"} state
 * @property {string} [reason]
 * @property {StoredRecord} [record]
 */

/** What else lies in a folder is passed over. */
const RECORD_FILE = /\.(cfg|dat|cff|cev|csv|tsv|zip|zic)$/i;
const COMPANION_FILE = /\.(cfg|dat|hdr|inf)$/i;
const POLL_STEP_MS = 100;
const SLOWEST_POLL_MS = 3_000;

/**
 * Newest first.
 * @type {Upload[]}
 */
export const uploads = [];
/** Says "change". */
export const uploadEvents = new EventTarget();

/** Records are asked after one at a time, so that a large folder does not flood the gateway. */
let watching = Promise.resolve();

sessionEvents.addEventListener("ended", () => uploads.splice(0));

/**
 * Sends one record at a time, so that only a single record's size is limited and a bad one spoils no other.
 * @param {Picked[] | Promise<Picked[]>} picked
 */
export async function upload(picked) {
  try {
    const records = byRecord(await picked);
    if (records.length === 0) {
      throw new Error("it holds no .cfg, .dat, .cff, .csv or .zip file");
    }
    /** @type {Upload[]} */
    const batch = records.map((files) => ({ name: files.map((one) => one.path).join(", "), state: "sending" }));
    uploads.unshift(...batch);
    changed();
    for (const [i, entry] of batch.entries()) {
      await transfer(entry, records[i]).catch((error) => fail(entry, error));
    }
  } catch (error) {
    uploads.unshift({ name: "The folder", state: "failed", reason: explain(error) });
    changed();
  }
}

/**
 * Puts the files of each record together: those whose paths differ only in case and extension.
 * @param {Picked[]} picked
 */
function byRecord(picked) {
  /** @type {Map<string, Picked[]>} */
  const records = new Map();
  for (const one of picked.filter(({ file }) => !file.name.startsWith("._"))) {
    const stem = one.path.replace(COMPANION_FILE, "").toLowerCase();
    records.set(stem, [...(records.get(stem) ?? []), one]);
  }
  return [...records.values()]
    .filter((files) => files.some((one) => !one.path.includes("/") || RECORD_FILE.test(one.path)))
    .sort((a, b) => a[0].path.localeCompare(b[0].path));
}

/**
 * @param {Upload} entry
 * @param {Picked[]} files
 */
async function transfer(entry, files) {
  const body = new FormData();
  files.forEach(({ file }) => body.append("file", file, file.name));
  watch(entry, await send("POST", "/records", body));
}

/**
 * @param {StoredRecord} rejected
 * @param {Record<string, string>} hints
 */
export async function replay(rejected, hints) {
  /** @type {Receipt} */
  const receipt = await send("POST", path`/records/${rejected.id}/replay` + search(hints));
  /** @type {Upload} */
  const entry = { name: rejected.fileName ?? rejected.id, state: "sending" };
  uploads.unshift(entry);
  watch(entry, receipt);
}

/** A new grid has the records of unknown recorders read again. */
export async function followRejected() {
  for (const entry of uploads) {
    if (entry.record?.status === "UNKNOWN_RECORDER") {
      settle(entry, await get(path`/records/${entry.record.id}`));
    }
  }
}

/**
 * @param {Upload} entry
 * @param {Receipt} receipt
 */
function watch(entry, { records }) {
  // A zip may hold many records.
  /** @type {Upload[]} */
  const parts = records.map((record) => ({
    name: records.length > 1 ? (record.fileName ?? entry.name) : entry.name,
    state: "reading",
  }));
  uploads.splice(uploads.indexOf(entry), 1, ...parts);
  changed();
  for (const [i, part] of parts.entries()) {
    watching = watching.then(() => awaitReading(part, records[i].id)).catch((error) => fail(part, error));
  }
}

/**
 * The record is safe by now, so an outage is waited out.
 * @param {Upload} entry
 * @param {string} id
 */
async function awaitReading(entry, id) {
  for (let waitMs = 0; !entry.record; waitMs = Math.min(waitMs + POLL_STEP_MS, SLOWEST_POLL_MS)) {
    await new Promise((resolve) => setTimeout(resolve, waitMs));
    entry.record = await /** @type {Promise<StoredRecord>} */ (get(path`/records/${id}`)).catch((error) => {
      if (error instanceof Problem && error.status !== 401 && error.status !== 403) {
        return undefined;
      }
      throw error;
    });
  }
  settle(entry, entry.record);
  changed();
}

/**
 * @param {Upload} entry
 * @param {StoredRecord} record
 */
function settle(entry, record) {
  entry.record = record;
  entry.state = record.status === "ACCEPTED" ? "accepted" : "rejected";
  entry.reason = record.reason ?? undefined;
}

/**
 * @param {Upload} entry
 * @param {unknown} error
 */
function fail(entry, error) {
  entry.state = "failed";
  entry.reason = explain(error);
  changed();
}

function changed() {
  uploadEvents.dispatchEvent(new Event("change"));
}
