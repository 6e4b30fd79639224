// The lines that meet or branch, with their latest faults.

import { get } from "../gateway/api.js";
import { networkFigure } from "../network/figure.js";
import { groupsOf } from "../network/graph.js";
import { el, slot } from "../ui/dom.js";
import { empty, heading } from "../ui/parts.js";

/** @import {FaultEvent, Listing, Network} from "../gateway/types.js" */
/** @import {PageMaker} from "../shell/router.js" */

const FAULTS_IN_VIEW = 10;

/** @type {PageMaker} */
export function networkPage() {
  const figures = slot(groupCards);
  return {
    content: [heading("Network", `The marks are the latest ${FAULTS_IN_VIEW} line faults. Open one to see which stations saw it.`), figures.node],
    async load() {
      /** @type {[Network, Listing<FaultEvent>]} */
      const [network, faults] = await Promise.all([
        get("/network"),
        get("/events", { verdict: "LINE_FAULT", limit: FAULTS_IN_VIEW }),
      ]);
      figures.show(network, faults.items);
      return "Network";
    },
  };
}

/**
 * @param {Network} network
 * @param {FaultEvent[]} faults
 */
function groupCards(network, faults) {
  const groups = groupsOf(network.lines).sort((a, b) => b.length - a.length);
  return groups.length === 0
    ? empty("No lines yet", "They come from the grid description, which an administrator supplies.")
    : el("div", { class: "networks" }, groups.map((nodes) => el("section", { class: "card" }, networkFigure(nodes, faults, []))));
}
