import { get, post, remove } from "../api.js";
import { h, reload } from "../ui/dom.js";
import { time } from "../ui/format.js";
import { destroyButton, dialog, input, showSecret } from "../ui/forms.js";
import { badge, button, card, copyable, empty, page, table } from "../ui/widgets.js";

/** @import {Token} from "../types.js" */

export async function tokens() {
  /** @type {{tokens: Token[]}} */
  const { tokens: all } = await get("/tokens");
  const add = button("New token", () => newToken("/tokens", "token"), { icon: "plus", look: "primary" });
  return page(
    "Tokens",
    "A token acts for your whole account. To confine an agent to one mailbox, give it that mailbox's key.",
    [all.length > 0 && add],
    h(
      "section.card",
      {},
      all.length
        ? tokenTable("/tokens", all)
        : empty("key", "No token yet", "Your programs need one to call the API.", add),
    ),
    card(
      "Use it",
      null,
      [],
      table(
        ["From", "How"],
        [
          ["A shell", copyable(`curl -X POST -H "x-api-token: $TOKEN" ${location.origin}/v1/inbox`, "command")],
          [
            "An MCP client",
            [copyable(`${location.origin}/mcp`, "URL"), h("small", {}, "With the token as a Bearer token.")],
          ],
        ],
      ),
    ),
  );
}

/**
 * @param {string} route
 * @param {string} what
 * @param {...HTMLElement} more further fields
 */
export function newToken(route, what, ...more) {
  dialog(
    `New ${what}`,
    [input("Name", "name", { placeholder: "What will use it" }), ...more],
    "Create",
    async (wish) => {
      /** @type {Token} */
      const { token = "" } = await post(route, { ...wish, draft_only: wish.draft_only === "true" });
      showSecret(what, token);
      reload();
    },
  );
}

/**
 * @param {string} route
 * @param {Token[]} all
 */
export const tokenTable = (route, all) =>
  table(
    ["Name", "Starts with", "Created", "Last used", ""],
    all.map((token) => [
      [token.name || "Unnamed", " ", token.draft_only && badge("draft only"), token.read_only && badge("read only")],
      token.prefix ? h("code", {}, `${token.prefix}…`) : "From the server's settings",
      time(token.created_at),
      token.last_used_at ? time(token.last_used_at) : "Never",
      token.prefix &&
        destroyButton("Revoke", token.name || token.prefix, "Whatever uses it is cut off at once.", () =>
          remove(`${route}/${token.id}`).then(reload),
        ),
    ]),
  );
