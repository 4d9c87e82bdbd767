import { get, patch, path, post, remove } from "../api.js";
import { loadMailboxes } from "../session.js";
import { h, reload, toast } from "../ui/dom.js";
import { retention } from "../ui/format.js";
import { destroyButton, dialog, form, input, select } from "../ui/forms.js";
import { badge, button, card, page, table } from "../ui/widgets.js";
import { newToken, tokenTable } from "./tokens.js";

/** @import {Mailbox, Rule, Token} from "../types.js" */

/** @type {Record<string, string>} */
const SEND_MODES = {
  allowlist: "This mailbox writes only to those whom an outgoing rule allows.",
  approval: "Its mail waits for approval unless an outgoing rule allows every recipient.",
};

/** @param {string} address */
export async function mailbox(address) {
  const route = path`/me/mailboxes/${address}`;
  /** @type {[Mailbox, {rules: Rule[]}, {keys: Token[]}]} */
  const [found, { rules }, { keys }] = await Promise.all([get(route), get(`${route}/rules`), get(`${route}/keys`)]);
  const destroy = async () => {
    await remove(route);
    await loadMailboxes();
    location.hash = "#/mailboxes";
  };
  return page(
    found.address,
    null,
    [
      h("a.button", { href: path`#/inbox/${found.address}` }, "Open inbox"),
      destroyButton(
        "Delete",
        found.address,
        "Its mail and keys go with it, and the address refuses new mail.",
        destroy,
      ),
    ],
    card("Settings", null, [], settings(route, found)),
    card(
      "Contact rules",
      `A rule for an address beats one for its domain. Blocked mail is kept, but wakes nothing. ${SEND_MODES[found.send_mode] ?? ""}`,
      [button("Add rule", () => addRule(route), { icon: "plus" })],
      rules.length > 0 &&
        table(
          ["Address or domain", "Action", ""],
          rules.map((rule) => ruleRow(route, rule)),
        ),
    ),
    card(
      "Keys",
      "A key reads and sends, or only drafts, as this mailbox alone. It is also its password for IMAP and SMTP.",
      [button("New key", () => newToken(`${route}/keys`, "key", sending()), { icon: "plus" })],
      keys.length > 0 && tokenTable(`${route}/keys`, keys),
    ),
  );
}

/**
 * @param {string} route
 * @param {Mailbox} mailbox
 */
function settings(route, mailbox) {
  const periods = [...new Set([3600, 86400, 7 * 86400, 30 * 86400, 365 * 86400, null, mailbox.retention_seconds])];
  const fields = [
    input("Sender shown as", "display_name", { value: mailbox.display_name }),
    select(
      "Status",
      "status",
      [
        ["active", "Active"],
        ["paused", "Paused: senders try again later"],
      ],
      mailbox.status,
    ),
    select(
      "Mail that no rule matches",
      "filter_mode",
      [
        ["blacklist", "Is shown"],
        ["whitelist", "Is blocked"],
      ],
      mailbox.filter_mode,
    ),
    select(
      "Keep mail",
      "keep",
      periods.map((seconds) => [`${seconds}`, retention(seconds)]),
      `${mailbox.retention_seconds}`,
    ),
  ];
  return form([h("div.columns", {}, ...fields)], "Save", async ({ keep, ...change }) => {
    const wanted = Number(keep) || null;
    /** @type {Mailbox} */
    const saved = await (await patch(route, { ...change, retention_seconds: wanted })).json();
    toast(
      saved.retention_seconds === wanted
        ? "Saved"
        : `Saved. Your plan keeps mail for ${retention(saved.retention_seconds)}.`,
    );
    reload();
  });
}

const sending = () =>
  select("It may", "draft_only", [
    ["false", "Read and send"],
    ["true", "Read and draft: I approve each mail"],
  ]);

/** @param {string} route */
function addRule(route) {
  const fields = [
    input("Address or domain", "match", { required: true, placeholder: "ann@example.com, or example.com" }),
    select("Action", "action", [
      ["block", "Block"],
      ["allow", "Allow"],
    ]),
  ];
  dialog("Add a rule", fields, "Add", (rule) => post(`${route}/rules`, rule).then(reload));
}

/**
 * @param {string} mailboxRoute
 * @param {Rule} rule
 */
function ruleRow(mailboxRoute, rule) {
  const route = `${mailboxRoute}/rules/${rule.id}`;
  const paused = rule.status === "paused";
  return [
    rule.match,
    [badge(rule.action), rule.direction === "out" && badge("outgoing"), paused && badge("paused")],
    [
      button(paused ? "Resume" : "Pause", () => patch(route, { status: paused ? "active" : "paused" }).then(reload)),
      button(`Delete the rule for ${rule.match}`, () => remove(route).then(reload), { icon: "trash", look: "bare" }),
    ],
  ];
}
