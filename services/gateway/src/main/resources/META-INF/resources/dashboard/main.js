// Starts the dashboard, and shows the screen that the address bar names.
import { ask, path } from "./api.js";
import { useLiveUpdates } from "./live.js";
import { Inbox } from "./mail/inbox.js";
import { ALL_MAIL } from "./mail/lines.js";
import { currentRoute } from "./route.js";
import { Account } from "./screens/account.js";
import { Accounts } from "./screens/accounts.js";
import { Domains } from "./screens/domains.js";
import { DraftPage } from "./screens/draft.js";
import { Drafts } from "./screens/drafts.js";
import { AuditLog, MailLog } from "./screens/logs.js";
import { MailboxPage } from "./screens/mailbox.js";
import { Mailboxes } from "./screens/mailboxes.js";
import { Disabled, Forgot, Reset } from "./screens/recovery.js";
import { SmtpFailures } from "./screens/smtp-failures.js";
import { Tokens } from "./screens/tokens.js";
import { Usage } from "./screens/usage.js";
import { WebhookPage } from "./screens/webhook.js";
import { Webhooks } from "./screens/webhooks.js";
import { Welcome } from "./screens/welcome.js";
import { enter, hasAccount, inTestMode, isGuest, resume, session, takeNotice } from "./session.js";
import { disposables, Shell } from "./shell.js";
import { Dialogs } from "./ui/dialogs.js";
import { h } from "./ui/dom.js";
import { render, useErrorBoundary, useLayoutEffect, useState, view } from "./ui/preact.js";
import { report, toast } from "./ui/toast.js";
import { button, empty, titled } from "./ui/widgets.js";
import { messageOf } from "./ui/words.js";

/** @typedef {import("preact").FunctionComponent<{name: string}>} Screen */
/** @typedef {{all?: Screen, one?: Screen, isFor: () => boolean}} Route `one` is for a path that names something */

const hasInboxes = () => session.me !== null || isGuest();

/** @type {Map<string, Route>} */
const ROUTES = new Map([
  ["inbox", { one: Inbox, isFor: hasInboxes }],
  ["drafts", { all: Drafts, one: DraftPage, isFor: hasAccount }],
  ["mailboxes", { all: Mailboxes, one: MailboxPage, isFor: hasAccount }],
  ["webhooks", { all: Webhooks, one: WebhookPage, isFor: hasAccount }],
  ["tokens", { all: Tokens, isFor: hasAccount }],
  ["domains", { all: Domains, isFor: hasAccount }],
  ["usage", { all: Usage, isFor: hasAccount }],
  ["account", { all: Account, isFor: hasAccount }],
  ["mail-log", { all: MailLog, isFor: () => hasAccount() || isGuest() }],
  ["audit-log", { all: AuditLog, isFor: hasAccount }],
  ["accounts", { all: Accounts, isFor: () => session.me?.operator === true }],
  ["smtp-failures", { all: SmtpFailures, isFor: inTestMode }],
]);

/** Where a visit starts, or null while that is not known. */
function home() {
  if (inTestMode()) return `#/inbox/${ALL_MAIL}`;
  if (isGuest()) return disposables().map((address) => path`#/inbox/${address}`)[0] ?? null;
  const all = session.mailboxes?.mailboxes;
  if (!all) return null;
  return all[0] ? path`#/inbox/${all.length > 1 ? ALL_MAIL : all[0].address}` : "#/mailboxes";
}

function screen() {
  const { kind, name } = currentRoute();
  if (kind === "reset") return view(Reset, { name });
  if (kind === "link") return view(SignInLink, { name, key: name });
  if (session.disabled) return view(Disabled, {});
  const route = ROUTES.get(kind);
  const shown = route?.isFor() && (name ? route.one : route.all);
  if (shown) return view(Shell, {}, view(Guarded, { key: `${kind}/${name}` }, view(shown, { name })));
  const start = home();
  if (start && (kind === "" || (session.me && ["login", "signup", "forgot"].includes(kind)))) {
    location.replace(start);
    return null;
  }
  if (!session.me) return kind === "forgot" ? view(Forgot, {}) : view(Welcome, { key: kind });
  const missing = empty("alert", "There is no such page", h("a", { href: "#/" }, "Go to the start"));
  return view(Shell, {}, kind && titled("No such page", missing));
}

/** @param {{name: string}} props */
function SignInLink({ name }) {
  useLayoutEffect(() => {
    ask("/auth/redeem", { method: "POST", body: { code: name } }).then(
      () => enter("#/"),
      (failure) => {
        report(failure);
        location.replace("#/");
      },
    );
  }, []);
  return null;
}

/** @param {unknown} failure */
const broken = (failure) =>
  titled(
    "Not available",
    empty(
      "alert",
      "This page could not be opened",
      messageOf(failure),
      button("Try again", () => location.reload()),
    ),
  );

/** @param {{children?: import("./ui/dom.js").Child}} props */
function Guarded({ children }) {
  const [failure] = useErrorBoundary(reportError);
  return failure ? broken(failure) : children;
}

function App() {
  const [, setDrawn] = useState(0);
  useLayoutEffect(() => {
    for (const type of ["redraw", "hashchange", "storage"])
      addEventListener(type, () => setDrawn((times) => times + 1));
  }, []);
  const { kind, name } = currentRoute();
  const disposable = kind === "inbox" && !inTestMode() && disposables().includes(name) ? name : "";
  useLiveUpdates(session.me || disposable ? disposable : null);
  return [screen(), view(Dialogs, {})];
}

const app = /** @type {HTMLElement} */ (document.getElementById("app"));
addEventListener("unhandledrejection", (event) => report(event.reason));
const first = await resume().then(
  () => view(App, {}),
  (failure) => h("main", {}, broken(failure)),
);
app.replaceChildren();
render(first, app);
const notice = takeNotice();
if (notice) toast(notice);
