// The navigation around every screen.
import { acting, ask, path } from "./api.js";
import { showKeys, useKeys } from "./keys.js";
import { ALL_MAIL } from "./mail/lines.js";
import { UnsentNotices } from "./mail/unsent.js";
import { currentRoute } from "./route.js";
import { hasAccount, inTestMode, logOut, session } from "./session.js";
import { isOffline, redraw, refresh } from "./store.js";
import { dialog } from "./ui/dialogs.js";
import { h } from "./ui/dom.js";
import { input } from "./ui/forms.js";
import { icon } from "./ui/icons.js";
import { useLayoutEffect, useRef, useState, view } from "./ui/preact.js";
import { button, notice } from "./ui/widgets.js";

/** @import {Child} from "./ui/dom.js" */
/** @import {IconName} from "./ui/icons.js" */

const THEME = "mailyard.theme";
const MOST_DISPOSABLES = 10;
document.documentElement.dataset.theme = localStorage.getItem(THEME) ?? "";

const disposablesKey = () => `mailyard.disposable.${acting.account}`;

/** The disposable inboxes that this account, or a guest, has opened in this browser. */
export const disposables = () => localStorage.getItem(disposablesKey())?.split(" ") ?? [];

/** @param {string} address */
export function rememberDisposable(address) {
  if (disposables().includes(address)) return;
  localStorage.setItem(disposablesKey(), [address, ...disposables()].slice(0, MOST_DISPOSABLES).join(" "));
  redraw();
}

/**
 * @param {string} [name] a random one if it is empty
 * @returns {Promise<string>} the link to its inbox
 */
export async function disposableLink(name = "") {
  /** @type {{address: string}} */
  const { address } = name.includes("@")
    ? { address: name.toLowerCase() }
    : await ask("/inbox", { method: "POST", body: name ? { local_part: name } : {} });
  return path`#/inbox/${address}`;
}

const openByName = () =>
  dialog({
    title: "Open an inbox",
    label: "Open",
    fields: () => input("Name or address", "name", { required: true }, "A name alone opens a disposable inbox."),
    submit: async ({ name = "" }) => location.assign(await disposableLink(name.trim())),
  });

export const brand = () => h("a.brand", { href: "#/" }, h("img", { src: "/dashboard/icon.svg", alt: "" }), "Mailyard");

/** @param {{children?: Child}} props */
export function Shell({ children }) {
  const [menu, setMenu] = useState(false);
  const main = useRef(/** @type {HTMLElement | null} */ (null));
  const { kind, name } = currentRoute();
  useLayoutEffect(() => main.current?.focus(), [kind, name]);
  useKeys({ "?": showKeys });
  return h(
    menu ? "div.shell.menu" : "div.shell",
    {},
    h(
      "header",
      {},
      brand(),
      button("Menu", () => setMenu(!menu), { icon: "menu", look: "bare", expanded: menu }),
    ),
    h("nav", { "aria-label": "Main", onclick: () => setMenu(false) }, inboxLinks(), otherLinks(), footer()),
    h(
      "main",
      {},
      isOffline() &&
        notice(
          "warn",
          "Mailyard cannot be reached. What you see may be out of date.",
          button("Try again", () => refresh()),
        ),
      view(UnsentNotices, {}),
      h("div.screen", { tabindex: 0, ref: main }, children),
    ),
  );
}

function inboxLinks() {
  const { me, counts, mailboxes } = session;
  const sorted = (mailboxes?.mailboxes ?? []).toSorted((a, b) => a.address.localeCompare(b.address));
  /** @param {string} id */
  const unreadOf = (id) => counts?.mailboxes.find((each) => each.id === id)?.unread;
  return h(
    "div.group.inboxes",
    {},
    h("h2", {}, "Inboxes"),
    me && link(`#/inbox/${ALL_MAIL}`, "layers", "All mail", count(counts?.unread, "unread")),
    hasAccount() && link("#/drafts", "pen", "Drafts", count(counts?.drafts, "waiting")),
    sorted.map(({ id, address }) => link(path`#/inbox/${address}`, "inbox", address, count(unreadOf(id), "unread"))),
    mailboxes?.next_before && link("#/mailboxes?more", "search", "More mailboxes"),
    disposables().map((address) => link(path`#/inbox/${address}`, "clock", address)),
    action("plus", "New disposable inbox", async () => location.assign(await disposableLink())),
    action("search", "Open an inbox", openByName),
  );
}

function otherLinks() {
  const { me, config } = session;
  return h(
    "div.group",
    {},
    h("h2", {}, inTestMode() ? "Testing" : "Account"),
    hasAccount() && [
      link("#/mailboxes", "at", "Mailboxes"),
      link("#/tokens", "key", "Tokens"),
      link("#/webhooks", "bolt", "Webhooks"),
      link("#/domains", "globe", "Domains"),
      link("#/mail-log", "list", "Mail log"),
      link("#/audit-log", "shield", "Audit log"),
      link("#/usage", "chart", "Usage"),
      me?.operator && link("#/accounts", "people", "Accounts"),
    ],
    inTestMode() && link("#/smtp-failures", "alert", "SMTP failures"),
    !me && [link("#/login", "key", "Log in"), config.signup && link("#/signup", "people", "Create an account")],
    link("/reference", "book", "API reference"),
  );
}

function footer() {
  const { me } = session;
  const who = me ? (me.email ?? (me.operator ? "Operator" : "Your account")) : "Guest";
  return h(
    "footer",
    {},
    hasAccount() ? h("a", { href: "#/account", title: who }, who) : h("span", {}, inTestMode() ? "Test mode" : who),
    button("Keyboard shortcuts", showKeys, { icon: "keyboard", look: "bare" }),
    button("Switch between light and dark", switchTheme, { icon: "moon", look: "bare" }),
    hasAccount() && button("Log out", logOut, { icon: "exit", look: "bare" }),
  );
}

/**
 * @param {number | undefined} number
 * @param {string} what
 */
const count = (number, what) =>
  number ? h("b.count", {}, number.toLocaleString("en"), h("span.unseen", {}, ` ${what}`)) : null;

/**
 * @param {string} href
 * @param {IconName} picture
 * @param {string} label
 * @param {Child} [after]
 */
function link(href, picture, label, after) {
  const { kind, name } = currentRoute();
  const here = [`#/${kind}`, path`#/${kind}/${name}`].includes(href);
  return h(
    "a",
    { href, key: href, title: label, "aria-current": here && "page" },
    icon(picture),
    h("span", {}, label),
    after,
  );
}

/**
 * @param {IconName} picture
 * @param {string} label
 * @param {() => unknown} onclick
 */
const action = (picture, label, onclick) =>
  h("button", { type: "button", onclick }, icon(picture), h("span", {}, label));

function switchTheme() {
  const { dataset } = document.documentElement;
  const dark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = dark ? "light" : "dark";
  localStorage.setItem(THEME, dataset.theme);
}
