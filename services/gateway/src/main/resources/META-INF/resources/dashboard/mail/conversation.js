import { ApiError, get, patch, path } from "../api.js";
import { fill, h } from "../ui/dom.js";
import { icon } from "../ui/icons.js";
import { button, empty } from "../ui/widgets.js";
import { emailCard } from "./email.js";

/** @import {Email} from "../types.js" */

/** @typedef {{id: string, subject: string, emails: Email[], next_before: number | null}} Part */

/**
 * A thread's emails, oldest first. The id is the thread's or one of its emails'.
 * @param {string} id
 * @param {string} inboxLink
 * @param {() => unknown} onChange
 */
export function conversation(id, inboxLink, onChange) {
  const title = h("h2", { dir: "auto" });
  const cards = h("div.cards");
  const back = h("a.button.bare.back", { href: inboxLink, "aria-label": "Back to the list" }, icon("back"));
  /** @type {Map<string, ReturnType<typeof emailCard>>} */
  const known = new Map();
  let pages = 1;
  // The email that it was opened by may be deleted.
  let thread = id;

  /** @returns {Promise<Part>} */
  const load = async () => {
    /** @type {Part} */
    let all = await get(path`/threads/${thread}`).catch(blockedEmail);
    thread = all.id;
    for (let page = 1; page < pages && all.next_before; page++) {
      /** @type {Part} */
      const older = await get(path`/threads/${thread}?before=${all.next_before}`);
      all = { ...older, emails: [...older.emails, ...all.emails] };
    }
    return all;
  };

  /** @param {unknown} failure */
  const blockedEmail = async (failure) => {
    if (!(failure instanceof ApiError && failure.status === 404)) throw failure;
    /** @type {Email} */
    const email = await get(path`/email/${id}`);
    return { id, subject: email.subject, emails: [email], next_before: null };
  };

  /** @param {string} [deleted] */
  const changed = (deleted) => {
    if (deleted) {
      known.get(deleted)?.element.remove();
      known.delete(deleted);
      if (known.size === 0) location.assign(inboxLink);
      else history.replaceState(null, "", `${inboxLink}/${thread}`);
      cards.querySelector("summary")?.focus();
    }
    return Promise.all([onChange(), deleted || refresh()]);
  };

  const earlier = button("Show earlier mail", () => {
    pages++;
    return refresh();
  });

  // A card that is there stays in place, since moving it would empty its frame.
  async function refresh() {
    const { subject, emails, next_before } = await load();
    fill(title, subject || "(no subject)");
    earlier.hidden = !next_before;
    /** @type {HTMLElement | null} */
    let following = null;
    for (const email of emails.toReversed()) {
      /** @type {ReturnType<typeof emailCard>} */
      const card = known.get(email.id) ?? emailCard(email, !following || !email.read, changed);
      if (!known.has(email.id)) cards.insertBefore(card.element, following);
      known.set(email.id, card);
      card.update(email);
      following = card.element;
    }
    const unread = emails.filter((email) => !email.read);
    for (const email of unread) await patch(path`/email/${email.id}`, { read: true });
    if (unread.length) await onChange();
  }

  earlier.hidden = true;
  return {
    element: h("article.conversation", {}, h("header", {}, back, title), earlier, cards),
    refresh,
    /** @param {string} why */
    fail: (why) => known.size || fill(cards, empty("alert", "This mail cannot be shown", why)),
  };
}
