import { get } from "../api.js";
import { session } from "../session.js";
import { h } from "../ui/dom.js";
import { retention, size } from "../ui/format.js";
import { card, page, table } from "../ui/widgets.js";

/** @import {Domain, Me} from "../types.js" */

/** @param {number} number */
const count = (number) => number.toLocaleString();

export async function usage() {
  /** @type {[Me, {used: number, limit: number | null, resets_at: string}, {used_bytes: number, quota_bytes: number | null, window_days: number}, {domains: Domain[]}]} */
  const [{ plan, limits }, ops, archive, { domains }] = await Promise.all([
    get("/me/account"),
    get("/ops"),
    get("/me/usage"),
    get("/domains"),
  ]);
  const resets = new Date(ops.resets_at).toLocaleDateString([], { dateStyle: "medium", timeZone: "UTC" });
  /** @param {number | null} limit */
  const orNone = (limit) => (limit === null ? "No limit" : count(limit));
  return page(
    "Usage",
    `You are on the ${plan} plan.`,
    [],
    h(
      "div.columns",
      {},
      gauge(
        "Ops this month",
        ops.used,
        ops.limit,
        count,
        `Making an address, or reading a mail, with a token. Resets on ${resets}.`,
      ),
      gauge("Mailboxes", session.mailboxes.length, limits.mailboxes, count, "Disposable inboxes do not count."),
      gauge(
        "Archive",
        archive.used_bytes,
        archive.quota_bytes,
        size,
        `Mail of the last ${archive.window_days} days that is kept for over a day.`,
      ),
      gauge(
        "Domains",
        domains.filter((each) => each.verify_status !== "failed").length,
        limits.domains,
        count,
        "Pending and verified ones.",
      ),
    ),
    card(
      "Other limits",
      null,
      [],
      table(
        ["Limit", "Your plan"],
        [
          ["Requests a second", orNone(limits.requests_per_second)],
          ["Tokens and workspace keys", orNone(limits.tokens)],
          ["Open waits and streams", orNone(limits.waits)],
          ["Recipients outside this server, a day", orNone(limits.outside_recipients)],
          ["Mail is kept at most", retention(limits.longest_retention_seconds)],
        ],
      ),
    ),
  );
}

/**
 * @param {string} title
 * @param {number} used
 * @param {number | null} limit
 * @param {(number: number) => string} spell
 * @param {string} hint
 */
const gauge = (title, used, limit, spell, hint) =>
  h(
    "section.card.gauge",
    {},
    h("h2", {}, title),
    h(
      "p",
      {},
      h("strong", {}, spell(used)),
      limit === null ? " · no limit" : limit === 0 ? " · not in this plan" : ` of ${spell(limit)}`,
    ),
    h("progress", { value: limit ? used : 0, max: limit || 1, "aria-label": title }),
    h("small", {}, hint),
  );
