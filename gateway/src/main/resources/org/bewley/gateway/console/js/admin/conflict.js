// An edited grid file that conflicts with the stored grid, and the choice between them.

import { path, send, url } from "../gateway/api.js";
import { form, submit } from "../ui/controls.js";
import { el, slot } from "../ui/dom.js";
import { card, download, notice, table } from "../ui/parts.js";

/** @import {GridConflict, GridVersion} from "../gateway/types.js" */

/** @param {() => Promise<void>} refresh */
export function conflictCard(refresh) {
  return slot((/** @type {GridConflict | undefined} */ conflict, /** @type {GridVersion | undefined} */ stored) => {
    if (!conflict || !stored) {
      return null;
    }
    const sides = [
      {
        use: "STORED",
        name: `Version ${stored.version}, in use`,
        lines: conflict.changedInApi,
        files: stored.files.map((name) => download(url(path`/grid/versions/${stored.version}/files/${name}`), name)),
        choice: `Keep version ${stored.version}`,
        effect: "The file's edits stay unused.",
      },
      {
        use: "FILE",
        name: "The edited file, not in use",
        lines: conflict.changedInFile,
        files: conflict.files.map((name) => download(url(path`/grid/conflicts/${conflict.id}/files/${name}`), name)),
        choice: "Use the file",
        effect: `The changes of version ${stored.version} go out of use. That version stays in the list.`,
      },
    ];
    /** @param {(typeof sides)[number]} side */
    const choose = ({ use, choice, effect }) =>
      form(async () => {
        if (confirm(`${choice}? ${effect}`)) {
          const seen = { "If-Match": `"${stored.version}"` };
          await send("POST", path`/grid/conflicts/${conflict.id}/resolution`, { use }, seen).finally(refresh);
        }
      }, submit(choice));
    return card(
      { title: "Grid conflict" },
      notice(
        "caution",
        el("strong", {}, "The edited grid file is not in use. "),
        "It lacks changes that were made here, through the API or by a calibration. To have both, download the version " +
          "in use, make the file's edits in it, and upload it below. Or choose one.",
      ),
      table(sides, [
        { title: "Grid", cell: (side) => side.name },
        { title: "Changed lines", class: "prose", cell: (side) => side.lines.join(", ") },
        { title: "Files", cell: (side) => el("div", { class: "row" }, side.files) },
        { title: "Choice", cell: choose },
      ]),
    );
  });
}
