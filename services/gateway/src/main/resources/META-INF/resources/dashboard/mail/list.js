import { path } from "../api.js";
import { inTestMode, isOwned, session } from "../session.js";
import { fill, h } from "../ui/dom.js";
import { duration, time } from "../ui/format.js";
import { icon } from "../ui/icons.js";
import { badge, button, copyable, empty } from "../ui/widgets.js";
import { ALL_MAIL, loadPage } from "./sources.js";

/** @import {Line, Page, View} from "./sources.js" */

/** The lines of an inbox, newest first. */
export class MailList {
  element = h("div.lines");
  /** @type {Page} */
  #page = { lines: [], next: null };
  /** @type {string | undefined} */
  #chosen;
  #loads = 0;
  #signal;

  /**
   * @param {string} address
   * @param {AbortSignal} signal
   */
  constructor(address, signal) {
    /** @type {View} */
    this.view = { address, query: "", blocked: false };
    this.#signal = signal;
  }

  /**
   * @param {string} query
   * @param {boolean} blocked
   */
  narrow(query, blocked) {
    this.view = { ...this.view, query, blocked };
    this.#page = { lines: [], next: null };
    return this.refresh();
  }

  /** Loads the first page again, and keeps the older lines that have been loaded. */
  async refresh() {
    const load = ++this.#loads;
    const first = await loadPage(this.view, "", this.#signal);
    if (load !== this.#loads) return;
    const oldest = first.next && first.lines.at(-1)?.latest.created_at;
    const ids = new Set(first.lines.map((line) => line.id));
    const older = this.#page.lines.filter((line) => oldest && line.latest.created_at <= oldest && !ids.has(line.id));
    const joins = older.length > 0 && this.#page.lines.some((line) => ids.has(line.id));
    this.#show(joins ? { lines: [...first.lines, ...older], next: this.#page.next } : first);
  }

  newest = () => this.#page.lines[0]?.latest.created_at;

  /** @param {string | undefined} id */
  choose(id) {
    this.#chosen = id;
    for (const link of this.element.querySelectorAll("a")) link.ariaCurrent = link.dataset.id === id ? "true" : null;
  }

  /** @param {number} by */
  step(by) {
    const links = [...this.element.querySelectorAll("a")];
    const next = links[links.findIndex((link) => link.ariaCurrent) + by];
    next?.focus();
    next?.click();
  }

  /** @param {Page} page */
  #show(page) {
    this.#page = page;
    const { lines, next } = page;
    const focused = [...this.element.querySelectorAll("a")].find((link) => link === document.activeElement)?.dataset.id;
    const more = async () => {
      const load = this.#loads;
      const older = await loadPage(this.view, next ?? "", this.#signal);
      if (load === this.#loads) this.#show({ lines: [...lines, ...older.lines], next: older.next });
    };
    fill(
      this.element,
      ...lines.map((line) => this.#line(line)),
      next && button("Show older", more),
      lines.length === 0 && this.#nothing(),
    );
    this.choose(this.#chosen);
    [...this.element.querySelectorAll("a")].find((link) => link.dataset.id === focused)?.focus();
  }

  /** @param {Line} line */
  #line({ id, subject, count, unread, labels, latest }) {
    const sender = latest.direction === "out" ? "You" : latest.from_name || latest.from_email || "Unknown sender";
    return h(
      unread ? "a.line.unread" : "a.line",
      { href: path`#/inbox/${this.view.address}/${id}`, "data-id": id },
      h(
        "div",
        {},
        h("bdi.sender", {}, sender),
        count > 1 && h("span.count", {}, `${count}`),
        latest.has_attachments && icon("clip"),
        time(latest.created_at),
      ),
      h(
        "div",
        {},
        h("bdi.subject", {}, subject || "(no subject)"),
        labels[0] && badge("label", labels[0]),
        latest.codes[0] && h("code", {}, latest.codes[0]),
      ),
      h("bdi.preview", {}, this.view.address === ALL_MAIL && `To ${latest.address} · `, latest.preview_text),
      unread && h("span.unseen", {}, "Unread"),
    );
  }

  #nothing() {
    const { address, query, blocked } = this.view;
    if (query)
      return empty(
        "search",
        "Nothing matches",
        'Try fewer words. You can also write "a phrase", -without, from:name, to:name, label:name, is:unread or has:attachment.',
      );
    if (blocked) return empty("inbox", "Nothing is blocked", "Mail that a contact rule keeps out is listed here.");
    if (inTestMode()) {
      const note = "Mail that comes to test mode's SMTP port shows here as it arrives.";
      return empty("inbox", "Waiting for mail", note, ...(address === ALL_MAIL ? [] : [copyable(address, "address")]));
    }
    if (address === ALL_MAIL)
      return empty("inbox", "No mail yet", "What your mailboxes and domains receive shows here as it arrives.");
    const note = isOwned(address)
      ? "Mail to this address shows here as it arrives."
      : `Anybody who knows this address can read its mail, which is kept for ${duration(session.config.ttl_seconds)}.`;
    return empty("inbox", "Waiting for mail", note, copyable(address, "address"));
  }
}
