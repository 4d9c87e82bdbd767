// An inbox: its list on the left, and the open conversation on the right.
import { path } from "../api.js";
import { isOwned, session } from "../session.js";
import { fill, h, messageOf } from "../ui/dom.js";
import { icon } from "../ui/icons.js";
import { button, copy, empty } from "../ui/widgets.js";
import { compose } from "./compose.js";
import { conversation } from "./conversation.js";
import { MailList } from "./list.js";
import { ALL_MAIL, follow } from "./sources.js";

/**
 * @param {string} address
 * @param {AbortSignal} signal
 * @returns {Promise<import("../types.js").Screen>}
 */
export async function inbox(address, signal) {
  const base = path`#/inbox/${address}`;
  const list = new MailList(address, signal);
  const reader = h("div.reader");
  const search = searchBox(list);
  const element = h("div.inbox", {}, h("div.list", {}, header(address, list), search, list.element), reader);
  /** @type {ReturnType<typeof conversation> | undefined} */
  let reading;

  await list.refresh();
  const onMail = () => Promise.all([list.refresh(), reading?.refresh().catch(() => {})]);
  follow(address, list.newest() ?? "0", onMail, signal);
  addEventListener("keydown", (event) => onKey(event, list, element, base), { signal });

  /** @param {string[]} rest */
  const open = ([id]) => {
    element.classList.toggle("reading", Boolean(id));
    list.choose(id);
    reading = id ? conversation(id, base, () => list.refresh()) : undefined;
    fill(
      reader,
      reading?.element ??
        empty("mail", "No mail is open", "Choose one from the list. The keys j and k move through it."),
    );
    const opened = reading;
    opened?.refresh().catch((failure) => opened.fail(messageOf(failure)));
  };
  return { title: address === ALL_MAIL ? "All mail" : address, element, open };
}

/**
 * @param {string} address
 * @param {MailList} list
 */
function header(address, list) {
  if (address === ALL_MAIL) return h("header", {}, h("h1", {}, "All mail"));
  return h(
    "header",
    {},
    h("h1", { title: address }, address),
    button("Copy address", () => copy(address), { icon: "copy", look: "bare" }),
    session.mailboxes.some((mailbox) => mailbox.address === address) &&
      h(
        "a.button.bare",
        { href: path`#/mailboxes/${address}`, title: "Rules and keys", "aria-label": "Rules and keys" },
        icon("sliders"),
      ),
    isOwned(address) && button("Write", () => compose(address, () => list.refresh()), { icon: "pen", look: "primary" }),
  );
}

/**
 * A guest's token cannot search, and a disposable inbox has no rules to block by.
 * @param {MailList} list
 */
function searchBox(list) {
  if (!session.me) return null;
  const words = h("input", { type: "search", placeholder: "Search", "aria-label": "Search" });
  const blocked = h("input", { type: "checkbox" });
  let typing = 0;
  const apply = () => {
    blocked.disabled = /[\p{L}\p{N}]/u.test(words.value);
    return list.narrow(blocked.disabled ? words.value : "", blocked.checked && !blocked.disabled);
  };
  words.addEventListener("input", () => {
    clearTimeout(typing);
    typing = setTimeout(apply, 300);
  });
  blocked.addEventListener("change", apply);
  return h("search", {}, icon("search"), words, isOwned(list.view.address) && h("label", {}, blocked, "Blocked"));
}

/**
 * @param {KeyboardEvent} event
 * @param {MailList} list
 * @param {HTMLElement} element
 * @param {string} base
 */
function onKey(event, list, element, base) {
  const typing = event.target instanceof Element && event.target.closest("input, textarea, select, dialog");
  if (typing || event.ctrlKey || event.metaKey || event.altKey) return;
  const action = new Map([
    ["j", () => list.step(1)],
    ["k", () => list.step(-1)],
    ["/", () => element.querySelector("input")?.focus()],
    ["Escape", () => location.assign(base)],
  ]).get(event.key);
  if (action) {
    event.preventDefault();
    action();
  }
}
