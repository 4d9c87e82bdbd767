// Drafts that wait to be sent.
import { path } from "../api.js";
import { h } from "../ui/dom.js";
import { usePages } from "../ui/pages.js";
import { badge, button, empty, loaded, page, table, time } from "../ui/widgets.js";

/** @import {Draft} from "../types.js" */

/** @type {Record<string, string>} */
const STATES = { held: "needs approval", failed: "could not go" };

/** @param {Draft} draft */
export const state = ({ status, send_at }) => [
  badge(status, STATES[status]),
  send_at && ` for ${new Date(send_at).toLocaleString([], { dateStyle: "medium", timeStyle: "short" })}`,
];

export function Drafts() {
  const pages = usePages(
    "/me/drafts?limit=50",
    (/** @type {{drafts: Draft[], next_before: number | null}} */ one) => one.next_before,
  );
  const list = loaded(pages, (all) =>
    all[0]?.drafts.length
      ? table(
          ["Subject", "From", "To", "State", "Written"],
          all.flatMap((one) => one.drafts),
          row,
        )
      : empty("pen", "No drafts", "Give an agent a key that may only draft, and its mail waits here for you."),
  );
  return page(
    "Drafts",
    "Nothing here has been sent.",
    [],
    h("section.card", {}, list, pages.more && button("Show older", pages.more)),
  );
}

/** @param {Draft} draft */
const row = (draft) => [
  h("a", { href: path`#/drafts/${draft.id}` }, h("bdi", {}, draft.subject || "(no subject)")),
  draft.address,
  h("bdi", {}, [...draft.to, ...draft.cc, ...draft.bcc].join(", ") || "Nobody yet"),
  state(draft),
  time(draft.updated_at),
];
