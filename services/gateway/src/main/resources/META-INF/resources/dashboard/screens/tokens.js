import { change, useRemote } from "../store.js";
import { destroyButton, dialog, showSecret } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { input, select } from "../ui/forms.js";
import { badge, button, card, copyable, empty, loaded, page, table, time } from "../ui/widgets.js";

/** @import {Token} from "../types.js" */

export function Tokens() {
  /** @type {import("../store.js").Remote<{tokens: Token[]}>} */
  const remote = useRemote("/tokens");
  const add = button("New token", () => newToken("/tokens", "token"), { icon: "plus", look: "primary" });
  const uses = [
    ["A shell", copyable(`curl -X POST -H "x-api-token: $TOKEN" ${location.origin}/v1/inbox`, "command")],
    ["An MCP client", [copyable(`${location.origin}/mcp`, "URL"), h("small", {}, "With the token as a Bearer token.")]],
  ];
  return page(
    "Tokens",
    "A token acts for your whole account. To confine an agent to one mailbox, give it that mailbox's key.",
    [Boolean(remote.data?.tokens.length) && add],
    h(
      "section.card",
      {},
      loaded(remote, ({ tokens }) =>
        tokens.length
          ? tokenTable("/tokens", tokens)
          : empty("key", "No token yet", "Your programs need one to call the API.", add),
      ),
    ),
    card(
      "Use it",
      null,
      [],
      table(["From", "How"], uses, (cells) => cells),
    ),
  );
}

/**
 * @param {string} route
 * @param {"token" | "key"} what only a mailbox's key can be limited to drafts
 */
export function newToken(route, what) {
  /** @type {import("../ui/forms.js").Options} */
  const rights = [["", what === "key" ? "Read and send" : "Do everything"]];
  if (what === "key") rights.push(["draft_only", "Read and draft: I approve each mail"]);
  rights.push(["read_only", "Only read"]);
  dialog({
    title: `New ${what}`,
    label: "Create",
    fields: () => [input("Name", "name", { placeholder: "What will use it" }), select("It may", "limit", rights)],
    submit: async ({ name, limit }) => {
      /** @type {Token} */
      const { token = "" } = await change("POST", route, { name, ...(limit && { [limit]: true }) });
      showSecret(what, token);
    },
  });
}

/**
 * @param {string} route
 * @param {Token[]} all
 */
export const tokenTable = (route, all) =>
  table(["Name", "Starts with", "Created", "Last used", ""], all, (token) => [
    [token.name || "Unnamed", " ", token.draft_only && badge("draft only"), token.read_only && badge("read only")],
    token.prefix ? h("code", {}, `${token.prefix}…`) : "From the server's settings",
    time(token.created_at),
    token.last_used_at ? time(token.last_used_at) : "Never",
    token.prefix &&
      destroyButton("Revoke", token.name || token.prefix, "Whatever uses it is cut off at once.", () =>
        change("DELETE", `${route}/${token.id}`),
      ),
  ]);
