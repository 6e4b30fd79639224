// Giving out and revoking access tokens.

import { path, send } from "../gateway/api.js";
import { field, form, select, submit } from "../ui/controls.js";
import { el, fill, slot } from "../ui/dom.js";
import { utc, words } from "../ui/format.js";
import { aside, badge, card, notice, table, time } from "../ui/parts.js";

/** @import {Token} from "../gateway/types.js" */

/** @type {[role: string, text: string][]} */
const ROLES = [
  ["VIEWER", "Viewer: reads"],
  ["OPERATOR", "Operator: also acknowledges and uploads"],
  ["ADMIN", "Admin: everything"],
  ["RECORDER", "Recorder: only uploads"],
];

/** @param {() => Promise<void>} refresh */
export function tokensCard(refresh) {
  const secret = el("div", { class: "outcome", role: "status" });
  const list = slot(
    (/** @type {Token[]} */ tokens) =>
      tokens.length > 0 &&
      table(tokens, [
        { title: "Name", cell: (token) => token.name },
        { title: "Role", cell: (token) => words(token.role) },
        { title: "Made (UTC)", cell: (token) => [time(token.createdAt), aside(`by ${token.createdBy}`)] },
        { title: "Expires (UTC)", cell: (token) => (token.expiresAt ? time(token.expiresAt) : "Never") },
        { title: "State", class: "state", cell: state },
      ]),
  );

  /** @param {Token} token */
  function state(token) {
    if (token.revokedAt) {
      return badge("quiet", `Revoked ${utc(token.revokedAt)}`, "cross");
    }
    if (token.expiresAt && Date.parse(token.expiresAt) <= Date.now()) {
      return badge("quiet", "Expired", "cross");
    }
    const label = `Revoke the token of ${token.name}`;
    return form(
      async () => {
        if (confirm(`${label}? Whoever uses it is signed out at once.`)) {
          await send("DELETE", path`/tokens/${token.id}`);
          await refresh();
        }
      },
      submit("Revoke", { "aria-label": label, "data-key": token.id }),
    );
  }

  /**
   * @param {Record<string, string>} values
   * @param {HTMLFormElement} entry
   */
  async function create({ name, role, expires }, entry) {
    /** @type {{token: string}} */
    const { token } = await send("POST", "/tokens", { name, role, expiresAt: expires ? `${expires}T00:00:00Z` : null });
    fill(
      secret,
      notice(
        "good",
        `The token of ${name}. Copy it now: it is shown only once. `,
        el("code", { class: "secret" }, token),
      ),
    );
    entry.reset();
    await refresh();
  }

  const node = card(
    {
      title: "Access tokens",
      class: "tokens",
      hint: "One for each person, recorder or program: the audit log names it.",
    },
    list.node,
    form(
      create,
      field("Name", el("input", { name: "name", required: true, autocomplete: "off" })),
      field("Role", select({ name: "role" }, ROLES)),
      field("Expires (optional)", el("input", { name: "expires", type: "date" })),
      submit("Make a token"),
    ),
    secret,
  );
  return { node, show: list.show };
}
