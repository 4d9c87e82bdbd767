// What the list of an inbox shows, a page at a time.
import { path } from "../api.js";
import { currentRoute } from "../route.js";
import { inTestMode, session } from "../session.js";

/** @import {Summary, Thread} from "../types.js" */

/** Stands in place of an address. */
export const ALL_MAIL = "all";

/** Each has its name in the URL, its words, and what it adds to a search. */
export const FILTERS = new Map([
  ["unread", ["Unread", "is:unread"]],
  ["starred", ["Starred", "label:starred"]],
  ["codes", ["With a code", "has:code"]],
  ["files", ["With files", "has:attachment"]],
  ["sent", ["Sent", "is:sent"]],
]);

/**
 * A line of the list: a thread, or a single email.
 * @typedef {{id: string, isThread: boolean, subject: string, count: number, unread: boolean, labels: string[], latest: Summary}} Line
 * @typedef {{threads?: Thread[], emails?: Summary[], next_before: number | null, complete?: boolean}} Page
 * @typedef {{route: string, isNarrowed: boolean, isBlocked: boolean}} Source
 */

/** @param {Summary} email */
const lineOf = (email) => ({
  id: email.id,
  isThread: false,
  subject: email.subject,
  count: 1,
  unread: !email.read,
  labels: email.labels,
  latest: email,
});

/**
 * @param {Page} page
 * @param {Source} source
 * @returns {Line[]}
 */
export const linesOf = ({ threads = [], emails = [] }, { isBlocked }) => [
  ...emails.map(lineOf),
  ...threads.map(({ id, subject, email_count, unread_count, labels, latest }) =>
    isBlocked
      ? lineOf(latest)
      : { id, isThread: true, subject, count: email_count, unread: unread_count > 0, labels, latest },
  ),
];

/**
 * The route for an inbox under the search and the filters in the URL.
 * @param {string} inbox
 * @returns {Source}
 */
export function sourceOf(inbox) {
  const { query } = currentRoute();
  /** @param {string} name */
  const given = (name) => (session.me && query.get(name)?.trim()) || "";
  const isBlocked = given("show") === "blocked";
  // Test mode knows every recipient by its whole address, also one that only the envelope named.
  const whole = inTestMode() && /^[^@\s]+@[^@\s]+\.[^@\s]+$/.test(given("to"));
  const address = whole ? given("to") : inbox === ALL_MAIL ? "" : inbox;
  const part = whole ? "" : given("to").replaceAll('"', "");
  const typed = /[\p{L}\p{N}]/u.test(given("q")) ? given("q") : "";
  const words = [typed, FILTERS.get(given("show"))?.[1], part && `to:${part}`].filter(Boolean).join(" ");
  const routes = {
    search: path`/me/search?q=${words || "is:received"}&address=${address}`,
    all: `/me/messages?blocked=${isBlocked}`,
    one: path`/inbox/${address}/threads?folder=${isBlocked ? "blocked" : ""}`,
  };
  // A thread can hold the mail of several SMTP users, so for one user the emails are listed singly.
  const route = routes[(words || (address && given("user"))) && !isBlocked ? "search" : address ? "one" : "all"];
  return {
    route: route + path`&smtp_user=${given("user")}&limit=50`,
    isNarrowed: Boolean(words || whole || given("user")),
    isBlocked,
  };
}

/**
 * @param {Source} source
 * @param {number | null} before
 */
export const pageRoute = ({ route }, before) => (before ? `${route}&before=${before}` : route);
