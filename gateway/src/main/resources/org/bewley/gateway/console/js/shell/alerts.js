// A sound and a desktop notification for a new fault. Each is off until the user turns it on in this browser.

import { eventLink, summary } from "../event/wording.js";
import { el, fill } from "../ui/dom.js";
import { icon } from "../ui/icons.js";

/** @import {FaultEvent} from "../gateway/types.js" */

const SOUND = "bewley-sound";
const DESKTOP = "bewley-notification";
/** One sound may be missed, so it is repeated while a new fault has not been looked at. */
const REPEAT_MS = 10_000;
const TONES_HZ = [880, 660, 880, 660];
const TONE_S = 0.18;

/** @param {AbortSignal} until */
export function alerts(until) {
  /** @type {AudioContext | undefined} */
  let audio;
  /** @type {Map<string, Notification | null>} by event id */
  const raised = new Map();
  const sound = choice(SOUND, "sound", ring);
  const desktop = choice(DESKTOP, "desktop", askToNotify);
  const trouble = el("p", { class: "aside", role: "status" });
  const state = el("span");

  function showState() {
    const blocked = sound.checked && audio?.state !== "running";
    fill(state, blocked ? "Click to allow sound" : sound.checked || desktop.checked ? "Alerts on" : "Alerts off");
  }

  /** A browser plays nothing until the user has touched the page. */
  function wakeAudio() {
    if (sound.checked) {
      audio ??= Object.assign(new AudioContext(), { onstatechange: showState });
      audio.resume();
    }
  }

  async function ring() {
    wakeAudio();
    if (sound.checked && audio && (audio.state === "running" || navigator.userActivation.isActive)) {
      const tone = new OscillatorNode(audio, { type: "triangle" });
      const startS = audio.currentTime;
      TONES_HZ.forEach((hz, i) => tone.frequency.setValueAtTime(hz, startS + i * TONE_S));
      tone.connect(audio.destination);
      tone.start(startS);
      tone.stop(startS + TONES_HZ.length * TONE_S);
    }
  }

  async function askToNotify() {
    const allowed = "Notification" in window && (await Notification.requestPermission()) === "granted";
    desktop.checked = allowed;
    fill(trouble, !allowed && "The browser refuses notifications. Allow them for this site, which needs HTTPS.");
  }

  /** @param {FaultEvent} event */
  function notify(event) {
    try {
      // The tag keeps several tabs from showing one fault several times.
      const options = { body: summary(event), tag: event.id, requireInteraction: true };
      const shown = new Notification(`Bewley: new on line ${event.line}`, options);
      shown.onclick = () => {
        focus();
        location.hash = eventLink(event.id);
      };
      return shown;
    } catch {
      fill(trouble, "This browser shows no notifications from a page.");
      return null;
    }
  }

  /**
   * @param {string} key
   * @param {string} name
   * @param {() => Promise<void>} onChosen
   */
  function choice(key, name, onChosen) {
    /** @type {HTMLInputElement} */
    const box = el("input", { type: "checkbox", name, checked: remembered(key), onchange });
    async function onchange() {
      if (box.checked) {
        await onChosen();
      }
      showState();
      localStorage.setItem(key, String(box.checked));
    }
    return box;
  }

  const repeat = setInterval(() => raised.size > 0 && ring(), REPEAT_MS);
  until.addEventListener("abort", () => {
    clearInterval(repeat);
    audio?.close();
  });
  ["pointerup", "keydown"].forEach((gesture) => addEventListener(gesture, wakeAudio, { signal: until }));
  desktop.checked &&= "Notification" in window && Notification.permission === "granted";
  wakeAudio();
  showState();

  return {
    node: el(
      "details",
      { class: "alerts" },
      el("summary", {}, icon("bell"), state),
      el(
        "div",
        { class: "card" },
        el("label", { class: "check" }, sound, "Sound for a new fault"),
        el("label", { class: "check" }, desktop, "Desktop notification"),
        trouble,
      ),
    ),
    /** @param {FaultEvent[]} news the new faults that nobody has looked at */
    raise(news) {
      for (const [id, notification] of raised) {
        if (!news.some((event) => event.id === id)) {
          notification?.close();
          raised.delete(id);
        }
      }
      const fresh = news.filter((event) => !raised.has(event.id));
      fresh.forEach((event) => raised.set(event.id, desktop.checked ? notify(event) : null));
      if (fresh.length > 0) {
        ring();
      }
    },
  };
}

/** @param {string} key */
function remembered(key) {
  try {
    return localStorage.getItem(key) === "true";
  } catch {
    return false; // A browser's policy may forbid storage.
  }
}
