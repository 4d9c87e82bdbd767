// An inbox: its list on the left, and the open conversation on the right.
import { isOutage, path } from "../api.js";
import { useKeys } from "../keys.js";
import { currentRoute, withQuery } from "../route.js";
import { hasAccount, inTestMode, session, stateOf } from "../session.js";
import { rememberDisposable } from "../shell.js";
import { change, isOffline } from "../store.js";
import { confirm } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { queryInput, querySelect } from "../ui/forms.js";
import { icon } from "../ui/icons.js";
import { useLayoutEffect, useRef, view } from "../ui/preact.js";
import { button, copy, copyable, empty, loaded, notice, titled } from "../ui/widgets.js";
import { duration } from "../ui/words.js";
import { compose } from "./compose.js";
import { Conversation } from "./conversation.js";
import { ALL_MAIL, FILTERS, sourceOf } from "./lines.js";
import { lineList, linkTo, useLines } from "./list.js";
import { selectionBar, useSelection } from "./selection.js";
import { useAddress } from "./sending.js";

/** @import {Options} from "../ui/forms.js" */
/** @typedef {ReturnType<typeof useAddress>} About */

/** @param {{name: string}} props */
export function Inbox({ name: address }) {
  const [thread = "", email = ""] = currentRoute().rest;
  const about = useAddress(address);
  const source = sourceOf(address);
  const list = useLines(source);
  const selection = useSelection(source, list.lines);
  const listLink = withQuery(path`#/inbox/${address}`);
  const open = list.lines.find((line) => line.id === (line.isThread ? thread : email || thread));
  const isRefused = Boolean(list.failure) && !isOutage(list.failure);
  const exists = list.lines.length > 0 || list.isWhole;
  useLayoutEffect(() => {
    if (about.isDisposable && exists && !inTestMode()) rememberDisposable(address);
  }, [about.isDisposable, exists]);

  // The open mail can leave the list, as when it is read under "Unread". The next one is then in its place.
  const place = useRef(0);
  if (open) place.current = list.lines.indexOf(open);
  /** @param {1 | -1} by */
  const step = (by) => {
    const index = place.current + (open || by < 0 ? by : 0);
    const line = list.lines[index];
    if (!line) return;
    list.reveal(index);
    location.assign(linkTo(address, line));
  };
  useKeys({
    j: () => step(1),
    k: () => step(-1),
    x: () => open && selection.toggle(open),
    "*": selection.chooseAll,
    "/": () => document.querySelector("search")?.querySelector("input")?.focus(),
    Escape: () => (selection.lines.length > 0 ? selection.clear() : location.assign(listLink)),
  });

  const hasLines = list.lines.length > 0 && !isRefused;
  return titled(
    address === ALL_MAIL ? "All mail" : address,
    h(
      thread ? "div.inbox.reading" : "div.inbox",
      {},
      h(
        "div.list",
        {},
        header(address, about),
        filters(address, about, source.isBlocked),
        standstill(about),
        list.isPartial && notice("plain", "Some older mail cannot be searched yet, so matches may be missing."),
        hasLines && selectionBar(source, selection, list),
        h(
          isOffline() ? "div.lines.stale" : "div.lines",
          list.scrolling,
          hasLines
            ? lineList(address, list, open, selection)
            : loaded({ data: list.isWhole && !list.failure ? list : undefined, failure: list.failure }, () =>
                nothing(address, about, source),
              ),
        ),
      ),
      h(
        "div.reader",
        { key: `${thread}/${email}` },
        thread
          ? view(Conversation, { id: thread, chosen: email, listLink })
          : empty("mail", "No mail is open", "Choose one from the list. Press ? to see the keys."),
      ),
    ),
  );
}

/**
 * @param {string} address
 * @param {About} about
 */
function header(address, { mailbox, canSend }) {
  const isAll = address === ALL_MAIL;
  const clear = () =>
    confirm(
      "Empty",
      isAll ? "all caught mail" : address,
      "All its mail goes, whatever the filters. It cannot be brought back.",
      () => change("DELETE", isAll ? "/mailpit/api/v1/messages" : path`/inbox/${address}`),
    );
  return h(
    "header",
    {},
    h("h1", { title: address }, isAll ? "All mail" : address),
    !isAll && button("Copy address", () => copy(address), { icon: "copy", look: "bare" }),
    (!isAll || inTestMode()) && button("Empty this inbox", clear, { icon: "trash", look: "bare" }),
    mailbox &&
      h(
        "a.button.bare",
        { href: path`#/mailboxes/${mailbox.address}`, title: "Settings", "aria-label": "Settings" },
        icon("sliders"),
      ),
    canSend && button("Write", () => compose(address), { icon: "pen", look: "primary", shortcut: "c" }),
  );
}

/**
 * A guest's token cannot search, and a disposable inbox has no rules to block by.
 * @param {string} address
 * @param {About} about
 * @param {boolean} isBlocked blocked mail is not searched
 */
function filters(address, { isDisposable }, isBlocked) {
  if (!session.me) return null;
  /** @type {Options} */
  const shown = [["", "Everything"]];
  for (const [name, [words = ""]] of FILTERS)
    if (name !== "sent" || (hasAccount() && !isDisposable)) shown.push([name, words]);
  if (hasAccount() && !isDisposable) shown.push(["blocked", "Blocked"]);
  return h(
    "search",
    {},
    isBlocked ? h("p.hint", {}, "Mail that a rule keeps out") : queryInput("Search", "q"),
    querySelect("Show", "show", shown),
    inTestMode() && [address === ALL_MAIL && queryInput("Recipient", "to"), queryInput("SMTP user", "user")],
  );
}

/** @param {About} about */
function standstill({ mailbox }) {
  if (!mailbox || stateOf(mailbox) === "active") return null;
  return stateOf(mailbox) === "paused"
    ? notice(
        "warn",
        "This mailbox is paused. Senders are told to try again later.",
        button("Resume", () => change("PATCH", path`/me/mailboxes/${mailbox.address}`, { status: "active" })),
      )
    : notice("warn", "This mailbox's domain was removed, so it can neither receive nor send.");
}

/**
 * @param {string} address
 * @param {About} about
 * @param {import("./lines.js").Source} source
 */
function nothing(address, { mailbox, isDisposable }, { isNarrowed, isBlocked }) {
  if (isBlocked) return empty("inbox", "Nothing is blocked", "Mail that a contact rule keeps out is listed here.");
  if (isNarrowed) {
    const help =
      'Try fewer words. You can also write "a phrase", -without, from:name, to:name, label:name or before:2030-01-31.';
    return empty("search", "Nothing matches", help);
  }
  const own = address === ALL_MAIL ? null : copyable(address, "address");
  if (inTestMode())
    return empty("inbox", "Waiting for mail", "Mail to test mode's SMTP port shows here as it arrives.", own);
  const why = h("a", { href: path`#/mail-log?address=${own ? address : ""}` }, "Why did a mail not arrive?");
  if (!own)
    return empty("inbox", "No mail yet", "What your mailboxes and domains receive shows here as it arrives.", why);
  if (mailbox && stateOf(mailbox) !== "active") return empty("inbox", "No mail", "None can arrive now.", why);
  const note = isDisposable
    ? `Anybody who knows this address can read its mail, which is kept for ${duration(session.config.ttl_seconds)}.`
    : "Mail to this address shows here as it arrives.";
  return empty("inbox", "Waiting for mail", note, own, why);
}
