// The event stream. It only says what changed: pages then read again, so catching up is the same as keeping up.

import { resume, url } from "./api.js";

/** @typedef {"connecting" | "live" | "lost"} Connection */

/** The gateway speaks every 15 s, so this much silence is two missed heartbeats. */
const SILENCE_MS = 35_000;
const RETRY_MS = 2_000;
/** A browser allows six connections to a server, so hidden tabs give up their stream and ask this often. */
const HIDDEN_POLL_MS = 10_000;

/** @type {Set<(eventId: string | null) => void>} */
const followers = new Set();

/**
 * Calls back with the id of each changed event, or with null when anything may have changed.
 * @param {(eventId: string | null) => void} follower
 * @param {AbortSignal} until
 */
export function follow(follower, until) {
  followers.add(follower);
  until.addEventListener("abort", () => followers.delete(follower));
}

/** @param {string | null} eventId */
export function announce(eventId) {
  followers.forEach((follower) => follower(eventId));
}

/**
 * Keeps the stream open.
 * @param {(connection: Connection) => void} report
 * @param {AbortSignal} until
 */
export function connect(report, until) {
  /** @type {EventSource | undefined} */
  let stream;
  let timer = 0;
  let position = "";

  /**
   * @param {() => void} step
   * @param {number} delayMs
   */
  function next(step, delayMs) {
    clearTimeout(timer);
    timer = setTimeout(() => until.aborted || step(), delayMs);
  }

  function open() {
    stream?.close();
    if (document.hidden) {
      next(poll, HIDDEN_POLL_MS);
      return;
    }
    stream = new EventSource(url("/events/stream", { include: "review", after: position }));
    next(lose, SILENCE_MS);
    stream.addEventListener("open", () => {
      report("live");
      announce(null);
    });
    stream.addEventListener("error", lose);
    for (const kind of ["message", "review", "alive"]) {
      stream.addEventListener(kind, hear);
    }
  }

  /** @param {MessageEvent<string>} message */
  function hear(message) {
    next(lose, SILENCE_MS);
    position = message.lastEventId || position;
    if (message.type !== "alive") {
      const body = JSON.parse(message.data);
      announce(body.eventId ?? body.id);
    }
  }

  function poll() {
    resume().then(() => {
      report("live");
      announce(null);
      open();
    }, lose);
  }

  function lose() {
    stream?.close();
    report("lost");
    // A stream does not tell why it failed; asking for the session finds out whether that has ended.
    next(() => resume().then(() => next(open, 0), lose), RETRY_MS);
  }

  document.addEventListener("visibilitychange", open, { signal: until });
  until.addEventListener("abort", () => stream?.close());
  report("connecting");
  open();
}

/**
 * Wraps a task so that it never overlaps itself: calls made while it runs become one further run.
 * @param {() => Promise<void>} task must not reject
 */
export function coalesced(task) {
  let running = false;
  let due = false;
  return async () => {
    due = true;
    if (!running) {
      running = true;
      while (due) {
        due = false;
        await task();
      }
      running = false;
    }
  };
}
