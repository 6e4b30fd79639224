// What surrounds every page: navigation, the state of the connection, and the user.

import { may, signOut, user } from "../gateway/api.js";
import { connect } from "../gateway/live.js";
import { form, iconButton, submit } from "../ui/controls.js";
import { el, fill, slot } from "../ui/dom.js";
import { utc, words } from "../ui/format.js";
import { badge, notice } from "../ui/parts.js";
import { watchAlarms } from "./alarms.js";
import { acceptDrops } from "./drop.js";
import { watchIntake } from "./intake.js";
import { route, SECTIONS } from "./router.js";
import { switchTheme } from "./theme.js";

/** @import {Connection} from "../gateway/live.js" */

/** @param {AbortSignal} until the session ends */
export function openConsole(until) {
  const main = el("main", { tabindex: -1 });
  const alarms = watchAlarms(until);
  const links = SECTIONS.filter((section) => may(section.role)).map((section) =>
    el("a", { href: `#/${section.path}` }, section.name, section.path === "events" && alarms.counter),
  );
  const state = slot(connectionBadge);
  const outage = slot(outageNotice);
  fill(
    document.body,
    el("button", { class: "skip", onclick: () => main.focus() }, "Skip to the page"),
    el(
      "div",
      { class: "top" },
      el(
        "header",
        { class: "bar" },
        el("span", { class: "brand" }, el("img", { src: "/console/icon.svg", alt: "" }), "Bewley"),
        el("nav", { "aria-label": "Pages" }, links, el("a", { href: "/docs" }, "API")),
        el(
          "div",
          { class: "row" },
          watchIntake(until),
          el("div", { class: "connection" }, state.node),
          alarms.settings,
          account(),
        ),
      ),
      el("div", { class: "outage", role: "alert" }, outage.node),
    ),
    main,
    alarms.toasts,
    acceptDrops(until),
  );
  connect((connection) => [state, outage].forEach((part) => part.show(connection)), until);
  route(main, until, (section, title) => {
    links.forEach((link) => link.setAttribute("aria-current", link.hash === `#/${section}` ? "page" : "false"));
    alarms.entitle(title);
  });
}

function account() {
  const session = user();
  return [
    session && el("span", { class: "muted user" }, `${session.name} · ${words(session.role)}`),
    iconButton("theme", "Switch between light and dark", switchTheme),
    form(signOut, submit("Sign out")),
  ];
}

/** @param {Connection} connection */
function connectionBadge(connection) {
  return {
    connecting: badge("quiet", "Connecting", "waiting"),
    live: badge("good", "Live"),
    lost: badge("alarm", "Not connected", "cross"),
  }[connection];
}

/** @param {Connection} connection */
function outageNotice(connection) {
  return (
    connection === "lost" &&
    notice(
      "alarm",
      el("strong", {}, `Connection lost at ${utc(new Date().toISOString())} UTC. `),
      "New faults are not shown. The console keeps trying, and will catch up by itself.",
    )
  );
}
