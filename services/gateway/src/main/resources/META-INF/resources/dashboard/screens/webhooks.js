import { get, path, post } from "../api.js";
import { session } from "../session.js";
import { h } from "../ui/dom.js";
import { dialog, input, select, showSecret } from "../ui/forms.js";
import { badge, button, empty, page, table } from "../ui/widgets.js";

/** @import {Webhook} from "../types.js" */

const EVENTS = [
  "email.received",
  "email.sent",
  "email.delivered",
  "email.bounced",
  "domain.verified",
  "draft.created",
  "draft.held",
  "draft.sent",
  "draft.rejected",
  "draft.failed",
];

export async function webhooks() {
  /** @type {{webhooks: Webhook[]}} */
  const { webhooks: all } = await get("/webhooks");
  const add = button("New webhook", create, { icon: "plus", look: "primary" });
  const rows = all.map((webhook) => [
    h("a", { href: path`#/webhooks/${webhook.id}` }, webhook.url),
    webhook.address ?? "All mail",
    webhook.events.join(", "),
    badge(webhook.active ? "active" : "disabled"),
  ]);
  return page(
    "Webhooks",
    "Each event is posted to your URL, signed as Standard Webhooks specifies, and retried until it is taken.",
    [rows.length > 0 && add],
    h(
      "section.card",
      {},
      rows.length
        ? table(["URL", "For", "Events", "Status"], rows)
        : empty("bolt", "No webhook yet", "Have mail pushed to your program, with no polling.", add),
    ),
  );
}

/** @param {{url: string, events: string[]}} webhook */
export const webhookFields = ({ url, events }) => [
  input("URL", "url", { type: "url", required: true, value: url, placeholder: "https://example.com/hook" }),
  h(
    "fieldset",
    {},
    h("legend", {}, "Events"),
    ...EVENTS.map((value) =>
      h("label", {}, h("input", { type: "checkbox", name: "events", value, checked: events.includes(value) }), value),
    ),
  ),
];

function create() {
  /** @type {[string, string][]} */
  const scopes = session.mailboxes.map(({ address }) => [address, address]);
  const fields = [
    ...webhookFields({ url: "", events: ["email.received"] }),
    select("For", "address", [["", "All mail"], ...scopes]),
  ];
  dialog("New webhook", fields, "Create", async (wish, data) => {
    /** @type {Webhook} */
    const { id, secret = "" } = await post("/webhooks", { ...wish, events: data.getAll("events") });
    location.hash = path`#/webhooks/${id}`;
    showSecret("signing secret", secret);
  });
}
