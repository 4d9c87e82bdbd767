// The one copy of what the server has. Screens name the routes that they show, and are drawn again when one changes.
import { ask, isOutage, isRefusal, sleep } from "./api.js";
import { useLayoutEffect } from "./ui/preact.js";

/**
 * @template T
 * @typedef {{data?: T, failure?: unknown}} Remote With neither, it is loading. In an outage it keeps its last data.
 */
/** @typedef {Remote<unknown> & {users: number, stale: boolean, loading?: Promise<void>}} Entry */
/** @typedef {"mail" | "account"} Kind A change of the account can change anything. */

const OF_MAIL = /^\/(email|threads|inbox|drafts|me\/(messages|search|drafts|counts|mail-log|usage))\b/;
const PAUSE_IN_BACKGROUND = 200;

/** @type {Map<string, Entry>} */
const entries = new Map();

export const redraw = () => dispatchEvent(new Event("redraw"));

/**
 * @template T
 * @param {string | null} route
 * @returns {Remote<T>}
 */
export const peek = (route) => /** @type {Remote<T>} */ (entries.get(route ?? "") ?? {});

export const isOffline = () => [...entries.values()].some((entry) => isOutage(entry.failure));

/**
 * One request at a time for a route, and one more if it changed meanwhile, so that an old answer never comes last.
 * @param {string} route
 * @param {Entry} entry
 */
function load(route, entry) {
  entry.stale = true;
  entry.loading ??= (async () => {
    while (entry.stale) {
      entry.stale = false;
      try {
        Object.assign(entry, { data: await ask(route), failure: undefined });
      } catch (failure) {
        const isPassing = isOutage(failure) || isRefusal(failure, "rate_limit_exceeded");
        Object.assign(entry, { data: isPassing ? entry.data : undefined, failure });
      }
      redraw();
    }
    entry.loading = undefined;
  })();
  return entry.loading;
}

/**
 * Keeps a route loaded until the returned function is called.
 * @param {string} route
 * @param {unknown} [known] its answer, if that is at hand
 */
export function hold(route, known) {
  const entry = entries.get(route) ?? { users: 0, stale: false, data: known };
  if (!entries.has(route) && !known) load(route, entry);
  entries.set(route, entry);
  entry.users++;
  return () => {
    entry.users--;
    // Later, since the screen that follows may show it too.
    setTimeout(() => entry.users === 0 && entries.get(route) === entry && entries.delete(route));
  };
}

/** @param {string[]} routes */
export function useRoutes(routes) {
  useLayoutEffect(() => {
    const releases = routes.map((route) => hold(route));
    return () => {
      for (const release of releases) release();
    };
  }, [routes.join(" ")]);
}

/**
 * @template T
 * @param {string | null} route
 * @returns {Remote<T>}
 */
export function useRemote(route) {
  useRoutes(route ? [route] : []);
  return peek(route);
}

/**
 * For what the server sends no event about.
 * @param {string} route
 * @param {number} milliseconds
 */
export function usePolling(route, milliseconds) {
  useLayoutEffect(() => {
    const timer = setInterval(() => document.hidden || refresh(route), milliseconds);
    return () => clearInterval(timer);
  }, [route]);
}

/** @param {Kind | string} what a kind, or the start of a route */
const matching = (what) =>
  [...entries].filter(
    ([route]) => what === "account" || (what === "mail" ? OF_MAIL.test(route) : route.startsWith(what)),
  );

/** @param {Kind | string} [what] */
export const refresh = (what = "account") => Promise.all(matching(what).map(([route, entry]) => load(route, entry)));

/**
 * One route at a time, which leaves most of the rate limit to the account's programs.
 * @param {Kind} kind
 */
export async function refreshSlowly(kind) {
  for (const [route, entry] of matching(kind).reverse()) {
    if (entry.users > 0) await Promise.all([load(route, entry), sleep(PAUSE_IN_BACKGROUND)]);
  }
}

/**
 * Ends when the page shows the result. A refusal may mean that the page was behind, so that refreshes it too.
 * @template T
 * @param {"POST" | "PUT" | "PATCH" | "DELETE"} method
 * @param {string} route
 * @param {object} [body]
 * @param {Record<string, string>} [headers]
 * @returns {Promise<T>}
 */
export const change = (method, route, body, headers) =>
  ask(route, { method, body, headers }).finally(() => refresh(OF_MAIL.test(route) ? "mail" : "account"));
