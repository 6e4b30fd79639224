// The browsers that are signed in, and ending their sessions.

import { path, send } from "../gateway/api.js";
import { form, submit } from "../ui/controls.js";
import { slot } from "../ui/dom.js";
import { utc, words } from "../ui/format.js";
import { aside, badge, card, table, time } from "../ui/parts.js";

/** @import {OpenSession} from "../gateway/types.js" */

/** @param {() => Promise<void>} refresh */
export function sessionsCard(refresh) {
  const list = slot((/** @type {OpenSession[]} */ sessions) =>
    table(sessions, [
      { title: "Name", cell: (session) => session.name },
      { title: "Role", cell: (session) => words(session.role) },
      { title: "Since (UTC)", cell: ({ openedAt, address }) => [time(openedAt), address && aside(`from ${address}`)] },
      { title: "Until (UTC)", cell: until },
      { title: "State", class: "state", cell: ending },
    ]),
  );

  /** @param {OpenSession} session */
  function ending({ id, name }) {
    const label = `End this session of ${name}`;
    return form(
      async () => {
        if (confirm(`${label}? That screen shows no new faults until somebody signs in again.`)) {
          await send("DELETE", path`/sessions/${id}`).finally(refresh);
        }
      },
      submit("End", { "aria-label": label, "data-key": id }),
    );
  }

  const about = { title: "Sessions", class: "sessions", hint: "The browsers that are signed in." };
  return { node: card(about, list.node), show: list.show };
}

/** @param {OpenSession} session */
function until({ renewable, expiresAt, issuerAwaySince }) {
  if (issuerAwaySince) {
    return [time(expiresAt), aside(badge("caution", `No answer from the issuer since ${utc(issuerAwaySince)}`))];
  }
  return renewable ? "The issuer ends it" : time(expiresAt);
}
