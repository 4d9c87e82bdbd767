import { get, patch, path, post, remove } from "../api.js";
import { fill, h, reload } from "../ui/dom.js";
import { time } from "../ui/format.js";
import { destroyButton, dialog, showSecret } from "../ui/forms.js";
import { badge, button, card, page, table } from "../ui/widgets.js";
import { webhookFields } from "./webhooks.js";

/** @import {Attempt, Delivery, Webhook} from "../types.js" */

/**
 * @param {string} id
 * @param {AbortSignal} signal
 */
export async function webhook(id, signal) {
  const route = path`/webhooks/${id}`;
  const log = h("div");
  let shown = "";
  const refresh = async () => {
    /** @type {{deliveries: Delivery[]}} */
    const { deliveries } = await get(`${route}/deliveries`, signal);
    if (shown === JSON.stringify(deliveries)) return;
    shown = JSON.stringify(deliveries);
    const rows = deliveries.map((delivery) => [
      [delivery.event_type, h("small", {}, time(delivery.created_at))],
      [badge(delivery.status), delivery.next_attempt_at && h("small", {}, "Next at ", time(delivery.next_attempt_at))],
      delivery.log.map(attempt),
      button("Replay", () => post(`${route}/deliveries/${delivery.id}/replay`).then(refresh)),
    ]);
    fill(
      log,
      rows.length ? table(["Event", "Status", "Attempts", ""], rows) : h("p.hint", {}, "Nothing has been sent yet."),
    );
  };
  /** @type {[Webhook, void]} */
  const [found] = await Promise.all([get(route), refresh()]);
  const timer = setInterval(() => document.hidden || signal.aborted || refresh().catch(() => {}), 2000);
  signal.addEventListener("abort", () => clearInterval(timer));

  const edit = () =>
    dialog("Edit webhook", webhookFields(found), "Save", ({ url }, data) =>
      patch(route, { url, events: data.getAll("events") }).then(reload),
    );
  const rotate = () =>
    dialog("Rotate the secret?", [h("p", {}, "The old one signs too, for 24 more hours.")], "Rotate", async () => {
      /** @type {Webhook} */
      const { secret = "" } = await post(`${route}/rotate`);
      showSecret("signing secret", secret);
    });
  return page(
    found.url,
    h(
      "span",
      {},
      badge(found.active ? "active" : "disabled"),
      found.disabled_reason ?? `${found.address ?? "All mail"} · ${found.events.join(", ")}`,
    ),
    [
      button("Edit", edit),
      button(found.active ? "Disable" : "Enable", () => patch(route, { active: !found.active }).then(reload)),
      button("Rotate secret", rotate),
      destroyButton("Delete", "this webhook", "It gets nothing more, and its log goes.", () =>
        remove(route).then(() => location.assign("#/webhooks")),
      ),
    ],
    card(
      "Deliveries",
      "The newest 50.",
      [button("Send a test", () => post(`${route}/test`).then(refresh), { icon: "bolt" })],
      log,
    ),
  );
}

/** @param {Attempt} tried */
function attempt({ at, status, duration_ms, response, error }) {
  const outcome = badge(status && status < 300 ? "delivered" : "failed", `${status ?? "No answer"}`);
  return h(
    "div.attempt",
    {},
    outcome,
    time(at),
    ` · ${duration_ms} ms`,
    (response || error) && h("small", {}, response || error),
  );
}
