import { ask, path } from "../api.js";
import { currentRoute } from "../route.js";
import { session, stateOf } from "../session.js";
import { change } from "../store.js";
import { confirm, dialog } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { input, queryInput, select } from "../ui/forms.js";
import { usePages } from "../ui/pages.js";
import { badge, button, empty, loaded, page, table } from "../ui/widgets.js";
import { counted, retention } from "../ui/words.js";

/** @import {Mailbox, Webhook} from "../types.js" */

export function Mailboxes() {
  const words = currentRoute().query.get("q")?.trim() ?? "";
  const route = `/me/mailboxes?limit=100${words && path`&q=${words}`}`;
  const pages = usePages(route, (/** @type {{mailboxes: Mailbox[], next_before?: string}} */ one) => one.next_before);
  const add = button("New mailbox", create, { icon: "plus", look: "primary" });
  const hasAny = Boolean(session.mailboxes?.mailboxes.length);
  const list = loaded(pages, (all) => {
    if (all[0]?.mailboxes.length)
      return table(
        ["Address", "Status", "Keeps mail", ""],
        all.flatMap((one) => one.mailboxes),
        row,
      );
    return words
      ? empty("search", "Nothing matches", "No mailbox has that in its address or its name.")
      : empty(
          "inbox",
          "No mailbox yet",
          "Give an agent or a test an address of its own. It receives mail at once.",
          add,
        );
  });
  return page(
    "Mailboxes",
    "Private addresses that receive and send.",
    [hasAny && add],
    h(
      "section.card",
      {},
      hasAny && h("search", {}, queryInput("Find a mailbox", "q")),
      list,
      pages.more && button("Show more", pages.more),
    ),
  );
}

/** @param {Mailbox} mailbox */
const row = (mailbox) => [
  h("a", { href: path`#/inbox/${mailbox.address}` }, mailbox.address),
  badge(stateOf(mailbox)),
  retention(mailbox.retention_seconds),
  [h("a.button", { href: path`#/mailboxes/${mailbox.address}` }, "Settings"), ...lifeButtons(mailbox)],
];

/** @param {Mailbox} mailbox */
export function lifeButtons({ address, status }) {
  const route = path`/me/mailboxes/${address}`;
  const paused = status === "paused";
  const destroy = async () => {
    /** @type {{webhooks: Webhook[]}} */
    const { webhooks } = await ask("/webhooks");
    const own = webhooks.filter((webhook) => webhook.address === address).length;
    const goes = `Its mail, drafts, rules and keys go with it${own ? `, and so do its webhooks: ${counted(own, "webhook")}` : ""}.`;
    confirm("Delete", address, `${goes} The address then refuses new mail.`, async () => {
      await change("DELETE", route);
      location.assign("#/mailboxes");
    });
  };
  return [
    button(paused ? "Resume" : "Pause", () => change("PATCH", route, { status: paused ? "active" : "paused" })),
    button("Delete", destroy),
  ];
}

function create() {
  const own = () => (session.domains?.domains ?? []).filter((each) => each.verify_status === "verified");
  const domains = () => [...session.config.shared_domains, ...own().map((each) => each.domain)];
  dialog({
    title: "New mailbox",
    label: "Create",
    saved: () => ({ domain: own().find((each) => each.is_default)?.domain ?? domains()[0] ?? "" }),
    fields: () => [
      input(
        "Name",
        "local_part",
        { placeholder: "scout" },
        "What comes before the @. Leave it empty for a random one.",
      ),
      select(
        "Domain",
        "domain",
        domains().map((name) => [name, `@${name}`]),
      ),
      input("Sender shown as", "display_name", { placeholder: "Optional" }),
    ],
    submit: async (wish) => {
      /** @type {Mailbox} */
      const { address } = await change("POST", "/me/mailboxes", wish);
      location.assign(path`#/inbox/${address}`);
    },
  });
}
