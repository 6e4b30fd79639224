// The versions of the grid description, and its replacement.

import { path, Problem, send, url } from "../gateway/api.js";
import { field, form, submit } from "../ui/controls.js";
import { el, fill, slot } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { card, download, notice, table, time } from "../ui/parts.js";

/** @import {GridVersion} from "../gateway/types.js" */

/** @param {() => Promise<void>} refresh */
export function gridCard(refresh) {
  /** @type {number | undefined} */
  let present;
  const list = slot(versionTable);
  const outcome = el("div", { class: "outcome", role: "status" });

  /**
   * @param {unknown} _
   * @param {HTMLFormElement} entry
   */
  async function replace(_, entry) {
    fill(outcome);
    try {
      /** @type {GridVersion} */
      const stored = await send("PUT", "/grid", new FormData(entry), present ? { "If-Match": `"${present}"` } : {});
      fill(outcome, notice("good", `Version ${stored.version} is in use, with ${count(stored.lines.length, "line")}.`));
      entry.reset();
    } catch (error) {
      if (!(error instanceof Problem && error.mistakes.length)) {
        throw error;
      }
      const mistakes = error.mistakes.map(({ file, line, message }) =>
        el("li", {}, `${file}, line ${line}: ${message}`),
      );
      fill(outcome, notice("alarm", el("strong", {}, "Nothing was changed."), el("ul", {}, mistakes)));
    } finally {
      await refresh();
    }
  }

  return {
    node: card(
      {
        title: "Grid description",
        hint: "New records use the newest version. An earlier event keeps its own until it is located again.",
      },
      list.node,
      form(
        replace,
        field(
          "Grid file, with any tower tables that changed",
          el("input", { name: "file", type: "file", multiple: true, required: true }),
        ),
        submit("Replace the grid"),
      ),
      outcome,
    ),
    /** @param {GridVersion[]} versions newest first */
    show(versions) {
      present = versions.at(0)?.version;
      list.show(versions);
    },
  };
}

/** @param {GridVersion[]} versions */
function versionTable(versions) {
  /** @param {GridVersion} stored */
  const files = ({ version, files: names }) =>
    el(
      "div",
      { class: "row" },
      names.map((name) => download(url(path`/grid/versions/${version}/files/${name}`), name)),
    );
  return table(versions, [
    { title: "Version", cell: ({ version }) => String(version) },
    { title: "Stored (UTC)", cell: ({ storedAt }) => time(storedAt) },
    { title: "From", cell: ({ origin }) => origin },
    { title: "Lines", class: "prose", cell: ({ lines }) => lines.join(", ") },
    { title: "Files", cell: files },
  ]);
}
