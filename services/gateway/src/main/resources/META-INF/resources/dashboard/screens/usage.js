import { session } from "../session.js";
import { useRemote } from "../store.js";
import { h } from "../ui/dom.js";
import { card, loaded, page, table } from "../ui/widgets.js";
import { retention, size } from "../ui/words.js";

/** @import {Remote} from "../store.js" */

/** @param {number} number */
const count = (number) => number.toLocaleString();

/** @param {number | null} limit */
const orNone = (limit) => (limit === null ? "No limit" : count(limit));

export function Usage() {
  /** @type {Remote<{used: number, limit: number | null, resets_at: string}>} */
  const ops = useRemote("/ops");
  /** @type {Remote<{used_bytes: number, quota_bytes: number | null, window_days: number}>} */
  const usage = useRemote("/me/usage");
  if (!session.me) return null;
  const { plan, limits } = session.me;
  const domains = session.domains?.domains.filter((each) => each.verify_status !== "failed").length ?? 0;
  const others = [
    ["Requests a second", orNone(limits.requests_per_second)],
    ["Tokens and workspace keys", orNone(limits.tokens)],
    ["Open waits and streams", orNone(limits.waits)],
    ["Recipients outside this server, a day", orNone(limits.outside_recipients)],
    ["Mail is kept at most", retention(limits.longest_retention_seconds)],
  ];
  return page(
    "Usage",
    `You are on the ${plan} plan.`,
    [],
    h(
      "div.columns",
      {},
      loaded(ops, ({ used, limit, resets_at }) => {
        const resets = new Date(resets_at).toLocaleDateString([], { dateStyle: "medium", timeZone: "UTC" });
        return gauge(
          "Ops this month",
          used,
          limit,
          count,
          `Making an address, or reading a mail, with a token. Resets on ${resets}.`,
        );
      }),
      loaded(usage, ({ used_bytes, quota_bytes, window_days }) => [
        gauge(
          "Mailboxes",
          session.counts?.mailbox_count ?? 0,
          limits.mailboxes,
          count,
          "Disposable inboxes do not count.",
        ),
        gauge(
          "Archive",
          used_bytes,
          quota_bytes,
          size,
          `Mail of the last ${window_days} days that is kept for over a day.`,
        ),
      ]),
      gauge("Domains", domains, limits.domains, count, "Pending and verified ones."),
    ),
    card(
      "Other limits",
      null,
      [],
      table(["Limit", "Your plan"], others, (cells) => cells),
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
