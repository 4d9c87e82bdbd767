import { session } from "../session.js";
import { h } from "./dom.js";
import { useLayoutEffect, useRef } from "./preact.js";

/** @typedef {{render: (place: HTMLElement, options: object) => string, reset: (id: string) => void, getResponse: (id: string) => string | undefined}} Turnstile */

/** @type {Promise<Turnstile> | undefined} */
let library;

/** @returns {Promise<Turnstile>} */
const load = () =>
  new Promise((resolve, reject) =>
    document.head.append(
      Object.assign(document.createElement("script"), {
        src: "https://challenges.cloudflare.com/turnstile/v0/api.js?render=explicit",
        onload: () => resolve(Reflect.get(window, "turnstile")),
        onerror: () => reject(new Error("The check against bots could not be loaded.")),
      }),
    ),
  );

/** Cloudflare's check, where the server asks for it. It is the one thing that comes from another host. */
export function useChallenge() {
  const sitekey = session.config.turnstile_site_key;
  const place = useRef(/** @type {HTMLElement | null} */ (null));
  const ready = useRef(/** @type {Promise<{turnstile: Turnstile, id: string}> | null} */ (null));
  useLayoutEffect(() => {
    const element = place.current;
    if (!element) return;
    library ??= load();
    ready.current = library.then((turnstile) => ({
      turnstile,
      id: turnstile.render(element, { sitekey, size: "flexible" }),
    }));
  }, []);
  return {
    element: sitekey && h("div.turnstile", { ref: place }),
    /** Each answer is good once. */
    take: async () => {
      if (!ready.current) return undefined;
      const { turnstile, id } = await ready.current;
      const answer = turnstile.getResponse(id);
      if (!answer) throw new Error("Finish the check first.");
      turnstile.reset(id);
      return answer;
    },
  };
}
