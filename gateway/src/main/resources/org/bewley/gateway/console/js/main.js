// Signs in, then runs the console until the session ends.

import { Problem, resume, sessionEvents, signIn, user } from "./gateway/api.js";
import { openConsole } from "./shell/frame.js";
import { backFromIssuer } from "./shell/issuer.js";
import { askToSignIn } from "./shell/sign-in.js";
import { followTheme } from "./shell/theme.js";

const SIGN_IN_LINK = "#token=";
/** Asking for the session shows a role that the issuer has changed, and keeps the cookie from expiring. */
const SESSION_POLL_MS = 60_000;

/** Takes the token out of a sign-in link before it can be seen, copied or bookmarked. */
function takeToken() {
  if (!location.hash.startsWith(SIGN_IN_LINK)) {
    return null;
  }
  const token = new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B")).get("token");
  history.replaceState(null, "", "#/events");
  return token;
}

async function enter() {
  const token = takeToken();
  const failure = backFromIssuer();
  try {
    await (token ? signIn(token) : resume());
  } catch (error) {
    const merelySignedOut = !token && error instanceof Problem && error.status === 401;
    await askToSignIn(merelySignedOut ? failure : error);
  }
}

async function run() {
  await enter();
  for (;;) {
    const open = new AbortController();
    openConsole(open.signal);
    await new Promise((resolve) => sessionEvents.addEventListener("changed", resolve, { once: true }));
    open.abort();
    if (!user()) {
      await askToSignIn("You are signed out, so new faults are not shown.");
    }
  }
}

// Pasting a sign-in link into an open console changes only the fragment, which loads nothing.
addEventListener("hashchange", () => location.hash.startsWith(SIGN_IN_LINK) && location.reload());
// The frame already says when the gateway does not answer.
setInterval(() => user() && resume().catch(() => null), SESSION_POLL_MS);
followTheme();
run();
