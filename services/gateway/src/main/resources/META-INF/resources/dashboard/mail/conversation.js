import { isRefusal, path } from "../api.js";
import { change, useRemote } from "../store.js";
import { confirm } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { icon } from "../ui/icons.js";
import { usePages } from "../ui/pages.js";
import { view } from "../ui/preact.js";
import { button, empty, loaded } from "../ui/widgets.js";
import { counted } from "../ui/words.js";
import { EmailCard } from "./email.js";
import { upTo } from "./selection.js";
import { useAddress } from "./sending.js";

/** @import {Remote} from "../store.js" */
/** @import {Email} from "../types.js" */

/** @typedef {{id: string, subject: string, email_count: number, emails: Email[], next_before: number | null}} Part */

/** @param {unknown} failure */
const isGone = (failure) => isRefusal(failure, "not_found", "email_expired");

/**
 * A thread's emails, oldest first.
 * @param {{id: string, chosen: string, listLink: string}} props the id is the thread's or one of its emails'
 */
export function Conversation({ id, chosen, listLink }) {
  const parts = usePages(path`/threads/${id}?limit=50`, (/** @type {Part} */ part) => part.next_before);
  const thread = parts.data?.[0];
  const listed = parts.data?.toReversed().flatMap((part) => part.emails) ?? [];
  const wanted = chosen || (thread?.id === id ? "" : id);
  // It is further back than the pages reach, or it is blocked and so in no thread.
  const isApart = wanted && (thread || isGone(parts.failure)) && !listed.some((email) => email.id === wanted);
  /** @type {Remote<Email>} */
  const apart = useRemote(isApart ? path`/email/${wanted}` : null);
  const emails = apart.data ? [apart.data, ...listed] : listed;
  const { canSend, mailbox } = useAddress(emails[0]?.address ?? "");

  const back = () => location.assign(listLink);
  const hasChosen = wanted && !isGone(apart.failure);
  const cards = emails.map((email) =>
    view(EmailCard, {
      key: email.id,
      email,
      isChosen: email.id === wanted,
      startsOpen: hasChosen ? email.id === wanted : email === emails.at(-1) || !email.read,
      sender: canSend ? { keepsDrafts: Boolean(mailbox) } : undefined,
      onLeave: back,
      onDeleted: emails.length === 1 || email.id === wanted ? back : () => {},
    }),
  );
  const earlier = parts.more && h("div", { key: "earlier" }, button("Show earlier mail", parts.more));
  const failure = isApart && !thread ? apart.failure : parts.failure;
  const destroy = () =>
    confirm(
      "Delete",
      "this conversation",
      `Its ${counted(thread?.email_count ?? 0, "mail")} cannot be brought back.`,
      () => change("POST", "/me/messages/delete", { thread_ids: [id], ...upTo(emails.at(-1)) }).then(back),
    );
  return h(
    "article.conversation",
    {},
    h(
      "header",
      {},
      h("a.button.bare.back", { href: listLink, "aria-label": "Back to the list" }, icon("back")),
      emails[0] && h("h2", { dir: "auto" }, (thread ?? emails[0]).subject || "(no subject)"),
      (thread?.email_count ?? 0) > 1 && button("Delete conversation", destroy),
    ),
    emails.length > 0
      ? h("div.cards", {}, apart.data ? [cards[0], earlier, ...cards.slice(1)] : [earlier, ...cards])
      : isGone(failure)
        ? empty("mail", "This mail is gone", "It was deleted, or it has expired.")
        : loaded({ failure }, () => null),
  );
}
