// What the list of an inbox shows, a page at a time, and how it hears of new mail.
import { ApiError, get, path, send, sleep } from "../api.js";

/** @import {Summary, Thread} from "../types.js" */

/** Stands in place of an address. */
export const ALL_MAIL = "all";

const PAGE = 50;

/**
 * A line of the list: a thread, or a single email.
 * @typedef {{id: string, subject: string, count: number, unread: boolean, labels: string[], latest: Summary}} Line
 * @typedef {{lines: Line[], next: string | null}} Page `next` is the query for the following page
 * @typedef {{address: string, query: string, blocked: boolean}} View
 */

/** @type {(email: Summary) => Line} */
const lineOf = (email) => ({
  id: email.id,
  subject: email.subject,
  count: 1,
  unread: !email.read,
  labels: email.labels,
  latest: email,
});

/**
 * @param {View} view
 * @param {string} from
 * @param {AbortSignal} signal
 * @returns {Promise<Page>}
 */
export async function loadPage(view, from, signal) {
  /** @type {{threads?: Thread[], emails?: Summary[], next_before?: number | null, offset?: number, total?: number}} */
  const page = await get(`${routeOf(view)}limit=${PAGE}${from}`, signal);
  const end = (page.offset ?? 0) + PAGE;
  return {
    lines:
      page.threads?.map(({ id, subject, email_count, unread_count, labels, latest }) => ({
        id,
        subject,
        count: email_count,
        unread: unread_count > 0,
        labels,
        latest,
      })) ??
      page.emails?.map(lineOf) ??
      [],
    next: page.next_before ? `&before=${page.next_before}` : end < (page.total ?? 0) ? `&offset=${end}` : null,
  };
}

/** @param {View} view */
function routeOf({ address, query, blocked }) {
  if (query) return path`/me/search?q=${query}&address=${address === ALL_MAIL ? "" : address}&`;
  if (address === ALL_MAIL) return `/me/messages?blocked=${blocked}&`;
  return blocked ? path`/inbox/${address}/emails?blocked=true&` : path`/inbox/${address}/threads?`;
}

/**
 * Waits for mail until the signal ends it. A hidden tab opens no new wait, since a plan allows only a few.
 * @param {string} address
 * @param {string} since
 * @param {() => Promise<unknown>} onMail
 * @param {AbortSignal} signal
 */
export async function follow(address, since, onMail, signal) {
  const route = address === ALL_MAIL ? "/me" : path`/inbox/${address}`;
  for (let cursor = since; !signal.aborted; ) {
    try {
      if (document.hidden) await new Promise((shown) => addEventListener("visibilitychange", shown, { once: true }));
      const answer = await send(`${route}?limit=${PAGE}&since=${encodeURIComponent(cursor)}`, { signal });
      if (answer.status === 204) continue;
      /** @type {{next_since: string}} */
      const { next_since } = await answer.json();
      await onMail();
      cursor = next_since;
      await sleep(500);
    } catch (failure) {
      if (failure instanceof ApiError && [401, 403, 404].includes(failure.status)) return;
      await sleep(3000);
    }
  }
}
