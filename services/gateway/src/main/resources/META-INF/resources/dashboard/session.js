// Who is here, and what the server offers.
import { ApiError, get, guest, send } from "./api.js";

/** @import {Config, Mailbox, Me} from "./types.js" */

export const session = {
  /** @type {Config} */
  config: await get("/config"),
  /** @type {Me | null} */
  me: null,
  /** @type {Mailbox[]} */
  mailboxes: [],
};

/** Whether this is test mode's port, which has caught mail and nothing else. */
export const inTestMode = () => session.me?.plan === "test";

export async function identify() {
  guest.forget();
  session.me = await get("/me/account");
  if (!inTestMode()) await loadMailboxes();
}

/** A session comes before a guest's token, since a login through another site leaves that token behind. */
export async function resume() {
  const token = guest.token();
  try {
    await identify();
  } catch (failure) {
    if (token) guest.keep(token);
    if (!(failure instanceof ApiError) || ![401, 403].includes(failure.status)) throw failure;
  }
}

export async function loadMailboxes() {
  /** @type {{mailboxes: Mailbox[]}} */
  const { mailboxes } = await get("/me/mailboxes");
  session.mailboxes = mailboxes.sort((a, b) => a.address.localeCompare(b.address));
  dispatchEvent(new Event("mailboxes"));
}

export function forget() {
  guest.forget();
  session.me = null;
  session.mailboxes = [];
}

export async function logOut() {
  await send("/auth/logout", { method: "POST" });
  dispatchEvent(new Event("signed-out"));
}

/**
 * Whether an account's address, which unlike a disposable one can send.
 * @param {string} address
 */
export const isOwned = (address) =>
  session.me !== null &&
  !inTestMode() &&
  !session.config.system_domains.some(({ domain }) => address.endsWith(`@${domain}`));
