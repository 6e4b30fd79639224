// Signs in, then runs the console until the session ends.

import { Problem, resume, sessionEvents, signIn } from "./gateway/api.js";
import { openConsole } from "./shell/frame.js";
import { askForToken } from "./shell/sign-in.js";
import { followTheme } from "./shell/theme.js";

const SIGN_IN_LINK = "#token=";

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
  try {
    await (token ? signIn(token) : resume());
  } catch (error) {
    const merelySignedOut = !token && error instanceof Problem && error.status === 401;
    await askForToken(merelySignedOut ? null : error);
  }
}

async function run() {
  await enter();
  for (;;) {
    const open = new AbortController();
    openConsole(open.signal);
    await new Promise((resolve) => sessionEvents.addEventListener("ended", resolve, { once: true }));
    open.abort();
    await askForToken("You are signed out, so new faults are not shown.");
  }
}

// Pasting a sign-in link into an open console changes only the fragment, which loads nothing.
addEventListener("hashchange", () => location.hash.startsWith(SIGN_IN_LINK) && location.reload());
followTheme();
run();
