// The way to the OIDC issuer and back. The gateway does the protocol, so no token ever reaches this page.

import { get, url } from "../gateway/api.js";
import { form, submit } from "../ui/controls.js";

const FAILED = "#sign-in-failed=";
const PAGE_KEY = "page-before-sign-in";
const FAILURES = new Map([
  ["STALE", "That sign-in took too long, or was begun in another window or at another address. Try again."],
  ["NO_ROLE", "Your account has no role in Bewley. Ask your administrator for one."],
  ["ISSUER_AWAY", "The gateway cannot use the sign-in service; its log says why. An access token still works."],
]);
const REFUSED = "The sign-in was refused. The gateway's log says why.";

/** The button that leads to the issuer, or null if there is none. */
export async function issuerButton() {
  /** @type {{enabled: boolean}} */
  const { enabled } = await get("/oidc");
  async function leave() {
    sessionStorage.setItem(PAGE_KEY, location.hash);
    location.assign(url("/oidc/start"));
  }
  return enabled ? form(leave, submit("Use single sign-on", { class: "primary" })) : null;
}

/**
 * Returns to the page that was wanted, such as the event in a mail's link.
 * @returns {string | null} why the sign-in failed, if it did
 */
export function backFromIssuer() {
  const failure = location.hash.startsWith(FAILED)
    ? (FAILURES.get(location.hash.slice(FAILED.length)) ?? REFUSED)
    : null;
  const page = sessionStorage.getItem(PAGE_KEY);
  sessionStorage.removeItem(PAGE_KEY);
  if (failure || (page && !location.hash)) {
    history.replaceState(null, "", page || "#/events");
  }
  return failure;
}
