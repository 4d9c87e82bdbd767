// What the address bar says.
import { redraw } from "./store.js";

/** @param {string} part */
function decoded(part) {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

export function currentRoute() {
  const [, hash = "", query = ""] = location.hash.match(/^#\/?([^?]*)\??(.*)$/s) ?? [];
  const [kind = "", name = "", ...rest] = hash.split("/").map(decoded);
  return { kind, name, rest, query: new URLSearchParams(query) };
}

/**
 * A link that keeps the current search and filters.
 * @param {string} hash
 * @param {Record<string, string>} [changes] an empty value removes its parameter
 */
export function withQuery(hash, changes = {}) {
  const all = Object.entries({ ...Object.fromEntries(currentRoute().query), ...changes });
  const query = `${new URLSearchParams(all.filter(([, value]) => value))}`;
  return query ? `${hash}?${query}` : hash;
}

/**
 * It adds no step for the Back button, since it follows typing.
 * @param {Record<string, string>} changes
 */
export function setQuery(changes) {
  history.replaceState(null, "", withQuery(location.hash.split("?")[0] ?? "", changes));
  redraw();
}
