import { ask, path } from "../api.js";
import { session, stateOf } from "../session.js";
import { change, useRemote } from "../store.js";
import { ask as askUser } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { Form, input, select } from "../ui/forms.js";
import { view } from "../ui/preact.js";
import { toast } from "../ui/toast.js";
import { badge, button, card, loaded, page } from "../ui/widgets.js";
import { counted, duration, retention } from "../ui/words.js";
import { lifeButtons } from "./mailboxes.js";
import { Rules } from "./rules.js";
import { newToken, tokenTable } from "./tokens.js";
import { Transfer } from "./transfer.js";

/** @import {Remote} from "../store.js" */
/** @import {Mailbox, Token} from "../types.js" */

const DAY = 86400;

/** @param {{name: string}} props */
export function MailboxPage({ name }) {
  const route = path`/me/mailboxes/${name}`;
  /** @type {Remote<Mailbox>} */
  const remote = useRemote(route);
  /** @type {Remote<{keys: Token[]}>} */
  const keys = useRemote(remote.data ? `${route}/keys` : null);
  const mailbox = remote.data;
  if (!mailbox)
    return page(
      name,
      null,
      [],
      loaded(remote, () => null),
    );
  return page(
    mailbox.address,
    badge(stateOf(mailbox)),
    [h("a.button", { href: path`#/inbox/${mailbox.address}` }, "Open inbox"), ...lifeButtons(mailbox)],
    card("Settings", null, [], settings(route, mailbox)),
    view(Rules, { route: `${route}/rules`, title: "Contact rules" }),
    card(
      "Keys",
      "A key acts as this mailbox alone. It is also its password for IMAP and SMTP.",
      [button("New key", () => newToken(`${route}/keys`, "key"), { icon: "plus" })],
      loaded(keys, (all) => all.keys.length > 0 && tokenTable(`${route}/keys`, all.keys)),
    ),
    view(Transfer, { address: mailbox.address }),
  );
}

/**
 * @param {string} route
 * @param {Mailbox} mailbox
 */
function settings(route, mailbox) {
  const { display_name, filter_mode, send_mode, retention_seconds } = mailbox;
  const longest = session.me?.limits.longest_retention_seconds ?? null;
  const allowed = [3600, DAY, 7 * DAY, 30 * DAY, 365 * DAY].filter((seconds) => longest === null || seconds < longest);
  const periods = [...new Set([...allowed, longest, retention_seconds])];
  /** @type {import("../ui/forms.js").Submit} */
  const submit = async (_, { keep, ...changed }) => {
    const seconds = Number(keep) || null;
    if (seconds && !(await mayDeleteOlder(mailbox.address, seconds))) return false;
    const changes = keep === undefined ? changed : { ...changed, retention_seconds: seconds };
    if (Object.keys(changes).length === 0) return toast("Nothing was changed");
    await change("PATCH", route, changes);
    return toast("Saved");
  };
  const saved = { display_name: display_name ?? "", filter_mode, send_mode, keep: `${retention_seconds ?? 0}` };
  return view(
    Form,
    { label: "Save", saved, submit },
    h(
      "div.columns",
      {},
      input("Sender shown as", "display_name"),
      select(
        "Keep mail",
        "keep",
        periods.map((seconds) => [`${seconds ?? 0}`, retention(seconds)]),
      ),
      select("Mail from a sender that no rule names", "filter_mode", [
        ["blacklist", "Is shown"],
        ["whitelist", "Is blocked"],
      ]),
      select("Mail to a recipient that no rule names", "send_mode", [
        ["open", "Is sent"],
        ["approval", "Waits for my approval"],
        ["allowlist", "Is refused"],
      ]),
    ),
  );
}

/**
 * Asks if a shorter time would delete mail at once.
 * @param {string} address
 * @param {number} seconds
 */
async function mayDeleteOlder(address, seconds) {
  const older = path`/inbox/${address}/emails?limit=1&older_than=${seconds}`;
  /** @type {{total: number}[]} */
  const lists = await Promise.all([ask(older), ask(`${older}&blocked=true`)]);
  const total = lists.reduce((sum, list) => sum + list.total, 0);
  return (
    total === 0 ||
    askUser({
      title: `Delete ${counted(total, "mail")}?`,
      label: "Delete and save",
      look: "danger",
      fields: () =>
        h("p", {}, `Mail that is older than ${duration(seconds)} goes at once, and cannot be brought back.`),
    })
  );
}
