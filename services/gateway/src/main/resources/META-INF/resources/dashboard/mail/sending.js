// What an address is to the account: a mailbox, an address on its own domain, or neither.
import { path } from "../api.js";
import { hasAccount, isOnOwnDomain, isOnSharedDomain, session, stateOf } from "../session.js";
import { useRemote } from "../store.js";

/** @import {Mailbox} from "../types.js" */

/** @param {string} address */
export function useAddress(address) {
  const base = address.toLowerCase().replace(/\+.*@/, "@");
  const listed = session.mailboxes?.mailboxes.find((mailbox) => mailbox.address === base);
  /** @type {import("../store.js").Remote<Mailbox>} */
  const older = useRemote(
    !listed && base.includes("@") && session.mailboxes?.next_before ? path`/me/mailboxes/${base}` : null,
  );
  const mailbox = listed ?? older.data;
  const isKnown =
    !hasAccount() || Boolean(session.domains && session.mailboxes && (!session.mailboxes.next_before || older.failure));
  return {
    mailbox,
    canSend: mailbox ? stateOf(mailbox) === "active" : isOnOwnDomain(base),
    isDisposable: isKnown && !mailbox && base.includes("@") && !isOnOwnDomain(base) && !isOnSharedDomain(base),
  };
}
