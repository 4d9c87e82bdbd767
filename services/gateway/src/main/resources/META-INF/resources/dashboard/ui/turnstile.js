import { session } from "../session.js";
import { h } from "./dom.js";

/** @typedef {{render: (place: HTMLElement, options: object) => string, reset: (id: string) => void, getResponse: (id: string) => string | undefined}} Turnstile */

/** @type {Promise<Turnstile> | undefined} */
let library;

/** @returns {Promise<Turnstile>} */
const load = () =>
  new Promise((resolve, reject) =>
    document.head.append(
      h("script", {
        src: "https://challenges.cloudflare.com/turnstile/v0/api.js?render=explicit",
        onload: () => resolve(Reflect.get(window, "turnstile")),
        onerror: () => reject(new Error("The Turnstile check could not be loaded.")),
      }),
    ),
  );

/** Cloudflare's check, where the server asks for it. It is the one thing that comes from another host. */
export function challenge() {
  const sitekey = session.config.turnstile_site_key;
  if (!sitekey) return { element: null, take: async () => undefined };
  library ??= load();
  const element = h("div.turnstile");
  const ready = library.then((turnstile) => ({
    turnstile,
    id: turnstile.render(element, { sitekey, size: "flexible" }),
  }));
  return {
    element,
    /** Each answer is good once. */
    take: async () => {
      const { turnstile, id } = await ready;
      const answer = turnstile.getResponse(id);
      if (!answer) throw new Error("Finish the check first.");
      turnstile.reset(id);
      return answer;
    },
  };
}
