// Who is here, and what the server offers. When that becomes somebody else, the page loads again, and so keeps nothing.
import { ApiError, acting, ask, guest, isRefusal, send } from "./api.js";
import { hold, peek } from "./store.js";

/** @import {Config, Counts, Domain, Mailbox, Me} from "./types.js" */

const NOTICE = "mailyard.notice";
const MAILBOXES = "/me/mailboxes?limit=100";
const tabs = new BroadcastChannel("mailyard.login");

/** @type {Config} */
let config;
/** @type {Me | null} */
let meAtStart = null;

export const session = {
  disabled: false,
  get config() {
    return config;
  },
  /** @returns {Me | null} */
  get me() {
    return peek("/me/account").data ?? meAtStart;
  },
  /** @returns {{mailboxes: Mailbox[], next_before?: string} | undefined} the newest */
  get mailboxes() {
    return peek(MAILBOXES).data;
  },
  /** @returns {{domains: Domain[]} | undefined} */
  get domains() {
    return peek("/domains").data;
  },
  /** @returns {Counts | undefined} */
  get counts() {
    return peek("/me/counts").data;
  },
};

/** Whether this is test mode's port, which has caught mail and nothing else. */
export const inTestMode = () => session.me?.plan === "test";

export const hasAccount = () => session.me !== null && !inTestMode();

export const isGuest = () => acting.account === "guest";

/**
 * Whether the account can receive and send on the address's domain.
 * @param {string} address
 */
export const isOnOwnDomain = (address) =>
  (session.domains?.domains ?? []).some(
    ({ domain, verify_status }) => verify_status === "verified" && address.endsWith(`@${domain}`),
  );

/** @param {string} address */
export const isOnSharedDomain = (address) => config.shared_domains.some((domain) => address.endsWith(`@${domain}`));

/**
 * What a mailbox's status comes to.
 * @param {Mailbox} mailbox
 */
export const stateOf = ({ address, status }) =>
  isOnSharedDomain(address) || isOnOwnDomain(address) || !session.domains ? status : "no domain";

/** A session comes before a guest's token, since a login through another site leaves that token behind. */
export async function resume() {
  config = await ask("/config");
  try {
    /** @type {Me} */
    const me = await ask("/me/account");
    const rate = me.limits.requests_per_second;
    meAtStart = me;
    Object.assign(acting, { account: me.id, requestsASecond: rate ? Math.ceil(rate * 0.75) : 100 });
    hold("/me/account", me);
    for (const route of hasAccount() ? [MAILBOXES, "/domains", "/me/counts"] : ["/me/counts"]) hold(route);
  } catch (failure) {
    if (!(failure instanceof ApiError) || ![401, 403].includes(failure.status)) throw failure;
    session.disabled = isRefusal(failure, "account_disabled");
    acting.account = guest.token() && !session.disabled ? "guest" : "";
  }
}

/**
 * @param {string} hash
 * @param {string} [notice] shown once the page is back
 * @returns {Promise<never>}
 */
function restart(hash, notice = "") {
  sessionStorage.setItem(NOTICE, notice);
  history.replaceState(null, "", hash);
  location.reload();
  return new Promise(() => {});
}

export function takeNotice() {
  const notice = sessionStorage.getItem(NOTICE);
  sessionStorage.removeItem(NOTICE);
  return notice;
}

/**
 * For after a login or a logout, which the browser's other tabs share.
 * @param {string} hash
 */
export function enter(hash) {
  tabs.postMessage("changed");
  return restart(hash);
}

export async function logOut() {
  await send("/auth/logout", { method: "POST" });
  guest.forget();
  await enter("#/");
}

tabs.addEventListener("message", () => (meAtStart ? send("/me/account").catch(() => {}) : location.reload()));

addEventListener(
  "account-gone",
  (event) => {
    if (isGuest()) {
      guest.forget();
      restart(location.hash);
    } else if (event instanceof CustomEvent && event.detail === "account_changed") {
      restart("#/", "Another account was opened in this browser, so this tab shows it too. Nothing was changed.");
    } else {
      restart("#/");
    }
  },
  { once: true },
);
