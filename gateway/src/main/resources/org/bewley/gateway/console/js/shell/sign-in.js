// The page that asks for a token.

import { signIn } from "../gateway/api.js";
import { field, form, submit } from "../ui/controls.js";
import { el, fill } from "../ui/dom.js";
import { explain, notice } from "../ui/parts.js";

/**
 * @param {unknown} reason why the user must sign in, if that is news
 * @returns {Promise<void>} once signed in
 */
export function askForToken(reason) {
  const why = el("div", { class: "slot" }, reason != null && notice("caution", explain(reason)));
  const token = el("input", { name: "token", type: "password", required: true, autocomplete: "current-password" });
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
  });
}
