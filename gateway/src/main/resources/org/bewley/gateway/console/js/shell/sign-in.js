// The page that asks for a token, or leads to the issuer.

import { Problem, resume, signIn } from "../gateway/api.js";
import { field, form, submit } from "../ui/controls.js";
import { el, fill } from "../ui/dom.js";
import { explain, notice } from "../ui/parts.js";
import { issuerButton } from "./issuer.js";

const RETRY_MS = 5_000;

/**
 * @param {unknown} reason why the user must sign in, if that is news
 * @returns {Promise<void>} once signed in
 */
export function askToSignIn(reason) {
  const why = el("div", { class: "slot" }, reason != null && notice("caution", explain(reason)));
  const token = el("input", { name: "token", type: "password", required: true, autocomplete: "current-password" });
  const issuer = el("div", { class: "slot" });
  return new Promise((resolve) => {
    const entry = form(
      (values) => {
        fill(why);
        return signIn(values.token).then(resolve);
      },
      field("Access token", token),
      submit("Sign in", { class: "primary" }),
    );
    document.title = "Sign in · Bewley";
    fill(
      document.body,
      el(
        "main",
        { class: "sign-in card" },
        el("img", { src: "/console/icon.svg", alt: "", width: 48, height: 48 }),
        el("div", {}, el("h1", {}, "Bewley"), el("p", { class: "muted" }, "Travelling-wave fault location")),
        why,
        issuer,
        entry,
        el(
          "p",
          { class: "aside" },
          "Your administrator gives out tokens. On your own computer, ",
          el("code", {}, "bewley up"),
          " prints a link that signs in.",
        ),
      ),
    );
    token.focus();

    /**
     * A screen that loaded during an outage may still have its session, and nobody beside it.
     * @param {boolean} mayHaveSession
     */
    async function ask(mayHaveSession) {
      if (!entry.isConnected) {
        return;
      }
      try {
        if (!issuer.hasChildNodes()) {
          fill(issuer, await issuerButton());
        }
        if (mayHaveSession) {
          resolve(await resume());
        }
      } catch (error) {
        if (isOutage(error)) {
          setTimeout(ask, RETRY_MS, mayHaveSession);
        }
      }
    }
    ask(isOutage(reason));
  });
}

/** @param {unknown} error */
function isOutage(error) {
  return error instanceof Problem && (error.status === 0 || error.status >= 500);
}
