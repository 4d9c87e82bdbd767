// The navigation around every screen.
import { path, post } from "./api.js";
import { ALL_MAIL } from "./mail/sources.js";
import { inTestMode, logOut, session } from "./session.js";
import { h } from "./ui/dom.js";
import { icon } from "./ui/icons.js";
import { button } from "./ui/widgets.js";

/** @import {IconName} from "./ui/icons.js" */

const THEME = "mailyard.theme";
const RECENT = "mailyard.disposable";
document.documentElement.dataset.theme = localStorage.getItem(THEME) ?? "";

export function home() {
  if (inTestMode()) return `#/inbox/${ALL_MAIL}`;
  const [first] = session.mailboxes;
  return first ? path`#/inbox/${first.address}` : "#/mailboxes";
}

/** The disposable inboxes that were made in this tab. */
const recent = () => sessionStorage.getItem(RECENT)?.split(" ") ?? [];

export async function openDisposable() {
  /** @type {{address: string}} */
  const { address } = await post("/inbox");
  sessionStorage.setItem(RECENT, [address, ...recent()].slice(0, 5).join(" "));
  location.hash = path`#/inbox/${address}`;
}

export const brand = () => h("a.brand", { href: "#/" }, h("img", { src: "/dashboard/icon.svg", alt: "" }), "Mailyard");

/**
 * @param {HTMLElement} content
 * @param {AbortSignal} signal
 */
export function shell(content, signal) {
  const nav = h("nav", { id: "nav", "aria-label": "Main" }, ...links());
  addEventListener("mailboxes", () => nav.replaceChildren(...links()), { signal });
  const main = h("main", { tabindex: -1 }, content);
  const menu = button("Menu", () => menu.setAttribute("aria-expanded", `${frame.classList.toggle("menu")}`), {
    icon: "menu",
    look: "bare",
  });
  const frame = h("div.shell", {}, h("header", {}, brand(), menu), nav, main);
  nav.addEventListener("click", () => frame.classList.remove("menu"));
  return frame;
}

function links() {
  const { me } = session;
  const inboxes = [
    me && link(`#/inbox/${ALL_MAIL}`, "layers", "All mail"),
    me && !inTestMode() && link("#/drafts", "pen", "Drafts"),
    ...session.mailboxes.map(({ address }) => link(path`#/inbox/${address}`, "inbox", address)),
    ...recent().map((address) => link(path`#/inbox/${address}`, "clock", address)),
    h("button", { type: "button", onclick: openDisposable }, icon("plus"), h("span", {}, "New disposable inbox")),
  ];
  const settings = me
    ? [
        link("#/mailboxes", "at", "Mailboxes"),
        link("#/tokens", "key", "Tokens"),
        link("#/webhooks", "bolt", "Webhooks"),
        link("#/domains", "globe", "Domains"),
        link("#/usage", "chart", "Usage"),
        me.operator && link("#/accounts", "people", "Accounts"),
      ]
    : [link("#/login", "key", "Log in"), session.config.signup && link("#/signup", "people", "Create an account")];
  return [
    h("div.group.inboxes", {}, h("h2", {}, "Inboxes"), ...inboxes),
    h(
      "div.group",
      {},
      ...(inTestMode() ? [] : [h("h2", {}, "Account"), ...settings]),
      link("/reference", "book", "API reference"),
    ),
    h(
      "footer",
      {},
      h("span", {}, me ? (me.email ?? (inTestMode() ? "Test mode" : "Operator")) : "Guest"),
      button("Switch between light and dark", switchTheme, { icon: "moon", look: "bare" }),
      me && !inTestMode() && button("Log out", logOut, { icon: "exit", look: "bare" }),
    ),
  ];
}

/**
 * @param {string} href
 * @param {IconName} picture
 * @param {string} label
 */
function link(href, picture, label) {
  const here = `${decodeURIComponent(location.hash)}/`.startsWith(`${decodeURIComponent(href)}/`);
  return h("a", { href, title: label, "aria-current": here && "page" }, icon(picture), h("span", {}, label));
}

function switchTheme() {
  const { dataset } = document.documentElement;
  const dark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = dark ? "light" : "dark";
  localStorage.setItem(THEME, dataset.theme);
}
