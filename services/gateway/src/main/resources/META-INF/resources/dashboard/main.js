// Starts the dashboard, and shows the screen that the address bar names.
import { guest, post } from "./api.js";
import { inbox } from "./mail/inbox.js";
import { accounts } from "./screens/accounts.js";
import { domains } from "./screens/domains.js";
import { draft, drafts } from "./screens/drafts.js";
import { mailbox } from "./screens/mailbox.js";
import { mailboxes } from "./screens/mailboxes.js";
import { reset } from "./screens/reset.js";
import { tokens } from "./screens/tokens.js";
import { usage } from "./screens/usage.js";
import { webhook } from "./screens/webhook.js";
import { webhooks } from "./screens/webhooks.js";
import { welcome } from "./screens/welcome.js";
import { forget, identify, resume, session } from "./session.js";
import { home, shell } from "./shell.js";
import { isAbort, messageOf, report } from "./ui/dom.js";
import { empty } from "./ui/widgets.js";

/** @import {Screen} from "./types.js" */

/** @type {Record<string, (name: string, signal: AbortSignal) => Screen | Promise<Screen>>} */
const ROUTES = {
  inbox: (address, signal) => inbox(address, signal),
  drafts: (id) => (id ? draft(id) : drafts()),
  mailboxes: (address) => (address ? mailbox(address) : mailboxes()),
  webhooks: (id, signal) => (id ? webhook(id, signal) : webhooks()),
  tokens,
  domains,
  usage,
  accounts,
};

const app = /** @type {HTMLElement} */ (document.getElementById("app"));

/** @type {{key: string, screen?: Screen, leave: AbortController}} */
let current = { key: "", leave: new AbortController() };

async function route() {
  const [hash = "", query] = location.hash.slice(2).split("?");
  const [kind = "", name = "", ...rest] = hash.split("/").map(decodeURIComponent);
  if (current.key === `${kind}/${name}` && current.screen?.open) return current.screen.open(rest);

  closeDialogs();
  current.leave.abort();
  current = { key: `${kind}/${name}`, leave: new AbortController() };
  const visit = current;
  if (kind === "link") return redeem(name);
  if (kind === "reset") return show(reset(name), false);
  const make = Object.hasOwn(ROUTES, kind) ? ROUTES[kind] : undefined;
  if (session.me && !make) return location.replace(home());
  if (!make || !(session.me || (kind === "inbox" && guest.token()))) {
    return show(welcome(kind === "signup", new URLSearchParams(query).get("error"), restart), false);
  }
  const screen = await Promise.resolve(make(name, visit.leave.signal)).catch(
    /** @returns {Screen} */ (failure) => ({
      title: "Not available",
      element: empty("alert", "This page could not be opened", messageOf(failure)),
    }),
  );
  if (visit !== current) return;
  visit.screen = screen;
  show(screen, true);
  screen.open?.(rest);
}

/**
 * @param {Screen} screen
 * @param {boolean} inShell
 */
function show(screen, inShell) {
  document.title = `${screen.title} · Mailyard`;
  app.replaceChildren(inShell ? shell(screen.element, current.leave.signal) : screen.element);
  /** @type {HTMLElement | null} */ (app.querySelector("[autofocus]") ?? app.querySelector("main"))?.focus();
}

/** @param {string} code */
async function redeem(code) {
  await post("/auth/redeem", { code }).then(identify, (failure) => session.me || report(failure));
  location.replace("#/");
}

// A secret is shown once, so only its reader may close it.
function closeDialogs() {
  for (const dialog of document.querySelectorAll("dialog")) if (!dialog.querySelector(".copyable")) dialog.close();
}

function restart() {
  current.key = "";
  return route();
}

addEventListener("unhandledrejection", (event) =>
  isAbort(event.reason) ? event.preventDefault() : report(event.reason),
);
await resume().catch(report);
addEventListener("hashchange", route);
addEventListener("reload", restart);
addEventListener("signed-out", () => {
  forget();
  restart();
});
await route();
