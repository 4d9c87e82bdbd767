import { path } from "../api.js";
import { session } from "../session.js";
import { change, useRemote } from "../store.js";
import { dialog, showSecret } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { checkbox, input } from "../ui/forms.js";
import { badge, button, empty, loaded, page, table } from "../ui/widgets.js";

/** @import {Webhook} from "../types.js" */

const EVENTS = new Map([
  ["email.received", "Mail received"],
  ["email.sent", "Mail sent"],
  ["email.delivered", "Mail delivered"],
  ["email.bounced", "Mail bounced"],
  ["domain.verified", "Domain verified"],
  ["draft.created", "Draft written"],
  ["draft.held", "Draft held"],
  ["draft.sent", "Draft sent"],
  ["draft.rejected", "Draft rejected"],
  ["draft.failed", "Draft failed"],
]);

/** @param {string} type */
export const eventName = (type) => EVENTS.get(type) ?? (type === "webhook.test" ? "Test" : type);

/** @param {import("../ui/forms.js").Values} values */
export const ticked = (values) => Object.keys(values).filter((name) => name.includes(".") && values[name]);

export function Webhooks() {
  /** @type {import("../store.js").Remote<{webhooks: Webhook[]}>} */
  const remote = useRemote("/webhooks");
  const add = button("New webhook", create, { icon: "plus", look: "primary" });
  const list = loaded(remote, ({ webhooks }) =>
    webhooks.length
      ? table(["URL", "For", "Events", "Status"], webhooks, (webhook) => [
          h("a", { href: path`#/webhooks/${webhook.id}` }, webhook.url),
          webhook.address ?? "All mail",
          webhook.events.map(eventName).join(", "),
          badge(webhook.active ? "active" : "disabled"),
        ])
      : empty("bolt", "No webhook yet", "Have mail pushed to your program, with no polling.", add),
  );
  return page(
    "Webhooks",
    "Each event is posted to your URL, signed as Standard Webhooks specifies, and retried until it is taken.",
    [Boolean(remote.data?.webhooks.length) && add],
    h("section.card", {}, list),
  );
}

export const webhookFields = () => [
  input("URL", "url", { type: "url", required: true, placeholder: "https://example.com/hook" }),
  h(
    "fieldset",
    {},
    h("legend", {}, "Events"),
    [...EVENTS].map(([type, name]) => checkbox(name, type)),
  ),
];

const create = () =>
  dialog({
    title: "New webhook",
    label: "Create",
    saved: () => ({ "email.received": "on" }),
    fields: () => [
      webhookFields(),
      input("Only for this mailbox", "address", { list: "addresses" }, "Leave it empty for all mail."),
      h(
        "datalist",
        { id: "addresses" },
        session.mailboxes?.mailboxes.map(({ address }) => h("option", { value: address })),
      ),
    ],
    submit: async (values) => {
      if (ticked(values).length === 0) throw new Error("Choose at least one event.");
      /** @type {Webhook} */
      const { id, secret = "" } = await change("POST", "/webhooks", {
        url: values.url,
        address: values.address,
        events: ticked(values),
      });
      location.assign(path`#/webhooks/${id}`);
      showSecret("signing secret", secret);
    },
  });
