import { get, path, post } from "../api.js";
import { loadMailboxes, session } from "../session.js";
import { h } from "../ui/dom.js";
import { retention, time } from "../ui/format.js";
import { dialog, input, select } from "../ui/forms.js";
import { badge, button, empty, page, table } from "../ui/widgets.js";

/** @import {Domain, Mailbox} from "../types.js" */

export async function mailboxes() {
  await loadMailboxes();
  const add = button("New mailbox", create, { icon: "plus", look: "primary" });
  const rows = session.mailboxes.map((mailbox) => [
    h("a", { href: path`#/inbox/${mailbox.address}` }, mailbox.address),
    badge(mailbox.status),
    retention(mailbox.retention_seconds),
    time(mailbox.created_at),
    h("a.button", { href: path`#/mailboxes/${mailbox.address}` }, "Rules and keys"),
  ]);
  return page(
    "Mailboxes",
    "Private addresses that receive and send.",
    [rows.length > 0 && add],
    h(
      "section.card",
      {},
      rows.length
        ? table(["Address", "Status", "Keeps mail", "Created", ""], rows)
        : empty(
            "inbox",
            "No mailbox yet",
            "Give an agent or a test an address of its own. It receives mail at once.",
            add,
          ),
    ),
  );
}

async function create() {
  /** @type {{domains: Domain[]}} */
  const { domains } = await get("/domains");
  const own = domains.filter((each) => each.verify_status === "verified").map((each) => each.domain);
  const fields = [
    input("Name", "local_part", { placeholder: "scout" }, "What comes before the @. Leave it empty for a random one."),
    select(
      "Domain",
      "domain",
      [...session.config.shared_domains, ...own].map((name) => [name, `@${name}`]),
    ),
    input("Sender shown as", "display_name", { placeholder: "Optional" }),
  ];
  dialog("New mailbox", fields, "Create", async (wish) => {
    /** @type {Mailbox} */
    const { address } = await post("/me/mailboxes", wish);
    await loadMailboxes();
    location.hash = path`#/inbox/${address}`;
  });
}
