import { ask, path } from "../api.js";
import { change, peek, usePolling, useRemote } from "../store.js";
import { destroyButton, dialog, inform, showSecret } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { usePages } from "../ui/pages.js";
import { badge, button, card, loaded, page, table, time } from "../ui/widgets.js";
import { plain } from "../ui/words.js";
import { eventName, ticked, webhookFields } from "./webhooks.js";

/** @import {Attempt, Delivery, Webhook} from "../types.js" */

const PAGE = 50;

/** @param {{name: string}} props */
export function WebhookPage({ name: id }) {
  const route = path`/webhooks/${id}`;
  /** @type {import("../store.js").Remote<Webhook>} */
  const remote = useRemote(route);
  const log = usePages(
    `${route}/deliveries?limit=${PAGE}`,
    (/** @type {{deliveries: Delivery[]}} */ one) => one.deliveries[PAGE - 1]?.id,
  );
  usePolling(`${route}/deliveries`, 3000);
  if (!remote.data)
    return page(
      "Webhook",
      null,
      [],
      loaded(remote, () => null),
    );
  const { url, active, disabled_reason, address, events } = remote.data;
  return page(
    url,
    [
      badge(active ? "active" : "disabled"),
      disabled_reason ? plain(disabled_reason) : `${address ?? "All mail"} · ${events.map(eventName).join(", ")}`,
    ],
    [
      button("Edit", () => edit(route)),
      button(active ? "Disable" : "Enable", () => change("PATCH", route, { active: !active })),
      button("Rotate secret", () => rotate(route)),
      destroyButton("Delete", "this webhook", "It gets nothing more, and its log goes.", () =>
        change("DELETE", route).then(() => location.assign("#/webhooks")),
      ),
    ],
    card(
      "Deliveries",
      null,
      [button("Send a test", () => change("POST", `${route}/test`), { icon: "bolt" })],
      loaded(log, (pages) =>
        pages[0]?.deliveries.length
          ? table(
              ["Event", "Mail", "Status", "Attempts", ""],
              pages.flatMap((one) => one.deliveries),
              (one) => row(route, one),
            )
          : h("p.hint", {}, "Nothing has been sent yet."),
      ),
      log.more && button("Show older", log.more),
    ),
  );
}

/** @param {string} route */
const edit = (route) =>
  dialog({
    title: "Edit webhook",
    label: "Save",
    saved: () => {
      /** @type {Partial<Webhook>} */
      const { url = "", events = [] } = peek(route).data ?? {};
      return { url, ...Object.fromEntries(events.map((type) => [type, "on"])) };
    },
    fields: webhookFields,
    submit: async (values, { url, ...boxes }) => {
      if (ticked(values).length === 0) throw new Error("Choose at least one event.");
      const events = Object.keys(boxes).length > 0 ? ticked(values) : undefined;
      if (url || events) await change("PATCH", route, { url, events });
    },
  });

/** @param {string} route */
const rotate = (route) =>
  dialog({
    title: "Rotate the secret?",
    label: "Rotate",
    fields: () => h("p", {}, "The old one signs too, for 24 more hours."),
    submit: async () => {
      /** @type {Webhook} */
      const { secret = "" } = await change("POST", `${route}/rotate`);
      showSecret("signing secret", secret);
    },
  });

/**
 * @param {string} webhook
 * @param {Delivery} delivery
 */
function row(webhook, { id, event_id, event_type, subject, address, status, next_attempt_at, created_at, log }) {
  const route = `${webhook}/deliveries/${id}`;
  const showBody = async () => {
    /** @type {Delivery} */
    const { body = "{}" } = await ask(route);
    inform("What was posted", () => h("pre.raw", { tabindex: 0 }, JSON.stringify(JSON.parse(body), null, 2)));
  };
  return [
    [eventName(event_type), h("small", {}, time(created_at, true)), h("small", {}, h("code", {}, event_id))],
    [h("bdi", {}, subject), h("small", {}, address)],
    [badge(status), next_attempt_at && h("small", {}, "Next at ", time(next_attempt_at, true))],
    log.map(attempt),
    [button("Body", showBody), button("Replay", () => change("POST", `${route}/replay`))],
  ];
}

/** @param {Attempt} tried */
const attempt = ({ at, status, duration_ms, response, error }) =>
  h(
    "div.attempt",
    {},
    badge(status && status < 300 ? "delivered" : "failed", `${status ?? "No answer"}`),
    time(at),
    ` · ${duration_ms} ms`,
    (response || error) && h("small", {}, response || plain(error ?? "")),
  );
