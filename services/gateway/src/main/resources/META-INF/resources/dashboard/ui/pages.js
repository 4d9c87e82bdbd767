// A list that grows by a page at a time, all of which stays up to date.
import { peek, useRoutes } from "../store.js";
import { useState } from "./preact.js";

/**
 * @template Page
 * @param {string} route with a query
 * @param {(page: Page) => string | number | null | undefined} nextOf
 * @returns {import("../store.js").Remote<Page[]> & {more?: () => void}}
 */
export function usePages(route, nextOf) {
  const [wanted, setWanted] = useState({ route, pages: 1 });
  const routes = [route];
  /** @type {Page[]} */
  const pages = [];
  let failure;
  let next;
  for (const each of routes) {
    /** @type {import("../store.js").Remote<Page>} */
    const remote = peek(each);
    failure ??= remote.failure;
    if (!remote.data) break;
    pages.push(remote.data);
    next = nextOf(remote.data);
    if (next && wanted.route === route && pages.length < wanted.pages) {
      routes.push(`${route}&before=${encodeURIComponent(next)}`);
    }
  }
  useRoutes(routes);
  const more = next ? () => setWanted({ route, pages: pages.length + 1 }) : undefined;
  return { data: pages.length ? pages : undefined, failure, more };
}
