// Offers an administrator a line for recorders that the grid does not know.

import { get, may, send } from "../gateway/api.js";
import { field, form, select, submit } from "../ui/controls.js";
import { el, fill, slot } from "../ui/dom.js";
import { card, notice } from "../ui/parts.js";

/** @import {GridVersion, StoredRecord} from "../gateway/types.js" */

/** The gateway's limit. */
const MOST_RECORDS = 20;

/** @param {() => unknown} onAdded */
export function draftCard(onAdded) {
  const choice = slot(recordChoice);
  const text = el("textarea", { name: "yaml", rows: 18, wrap: "off", spellcheck: "false", required: true });
  const editor = form(
    add,
    field(
      "Check the kind of line and each channel's role. The section is overhead unless you describe its cable.",
      text,
    ),
    submit("Add to the grid", { class: "primary" }),
  );
  const outcome = el("div", { class: "outcome", role: "status" });
  const offer = card(
    {
      title: "Add a line for these recorders",
      class: "draft",
      hint: may("ADMIN")
        ? "The grid does not know them. Upload both ends first. If their line is in the grid already, add them to it under Administration instead."
        : "The grid does not know them. Their records are kept, and are located once an administrator has added the line.",
    },
    may("ADMIN") && [choice.node, editor],
  );
  offer.hidden = editor.hidden = true;

  /**
   * @param {Record<string, string>} values
   * @param {HTMLFormElement} entry
   */
  async function draft({ first, lengthKm }, entry) {
    const ticked = new FormData(entry).getAll("record");
    const records = [first, ...ticked.filter((id) => id !== first)].join(",");
    if (!ticked.includes(first)) {
      throw new Error("the record of the first terminal is not ticked; tick it, or choose another");
    }
    /** @type {{yaml: string}} */
    const { yaml } = await get("/grid/draft", { records, lengthKm });
    text.value = yaml;
    editor.hidden = false;
    fill(outcome);
  }

  async function add() {
    const body = new FormData();
    body.append("file", new Blob([text.value]), "draft.yaml");
    const { version } = await /** @type {Promise<GridVersion>} */ (send("POST", "/grid/lines", body));
    editor.hidden = true;
    fill(outcome, notice("good", `Added as version ${version} of the grid. The rejected records are read again.`));
    onAdded();
  }

  /** @param {[id: string, name: string][]} records */
  function recordChoice(records) {
    return form(
      draft,
      el(
        "div",
        { class: "row choices", role: "group", "aria-label": "The records of one line" },
        records.map(([id, name]) =>
          el(
            "label",
            { class: "check" },
            el("input", { type: "checkbox", name: "record", value: id, checked: true }),
            name,
          ),
        ),
      ),
      field("Distances run from", select({ name: "first" }, records)),
      field("Length in km", el("input", { name: "lengthKm", type: "number", min: 0, step: "any", required: true })),
      submit("Draft the line"),
    );
  }

  return {
    node: el("div", { class: "slot" }, offer, outcome),
    /** @param {StoredRecord[]} records in any state */
    show(records) {
      const unknown = new Map(
        records.filter(({ status }) => status === "UNKNOWN_RECORDER").map(({ id, fileName }) => [id, fileName ?? id]),
      );
      offer.hidden = unknown.size === 0;
      choice.show([...unknown].slice(0, MOST_RECORDS).sort((a, b) => a[1].localeCompare(b[1])));
    },
  };
}
