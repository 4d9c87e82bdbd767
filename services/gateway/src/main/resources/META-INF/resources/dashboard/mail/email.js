// One email of a conversation: who sent it, what it offers, and what can be done with it.
import { path } from "../api.js";
import { change, useRemote } from "../store.js";
import { confirm } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { icon } from "../ui/icons.js";
import { useLayoutEffect, useRef, useState, view } from "../ui/preact.js";
import { toast } from "../ui/toast.js";
import { badge, button, copy, loaded, notice, time } from "../ui/widgets.js";
import { plain } from "../ui/words.js";
import { answer } from "./compose.js";
import { attachmentList, download } from "./files.js";
import { actionLink } from "./links.js";
import { askForLabel } from "./selection.js";
import { Views } from "./views.js";

/** @import {Email, NamedAddress} from "../types.js" */

/**
 * @typedef {object} CardProps
 * @property {Email} email
 * @property {boolean} isChosen
 * @property {boolean} startsOpen
 * @property {{keepsDrafts: boolean}} [sender] if its inbox can send
 * @property {() => void} onLeave
 * @property {() => void} onDeleted
 */

/** @type {Set<string>} */
const justOpened = new Set();

/**
 * A thread opens many emails at once, which make one request.
 * @param {string} id
 */
async function markRead(id) {
  if (justOpened.add(id).size > 1) return;
  await Promise.resolve();
  const ids = [...justOpened];
  justOpened.clear();
  await change("PATCH", "/me/messages", { ids, read: true });
}

/** @param {CardProps} props */
export function EmailCard(props) {
  const { email, isChosen, startsOpen } = props;
  const [open, setOpen] = useState(startsOpen);
  const element = useRef(/** @type {HTMLDetailsElement | null} */ (null));
  // Only as it opens, so that a mail which is marked as unread while it is open stays so.
  useLayoutEffect(() => {
    if (open && !email.read && !document.hidden) markRead(email.id);
  }, [open]);
  useLayoutEffect(() => {
    if (isChosen && element.current?.previousElementSibling) element.current.scrollIntoView();
  }, []);
  /** @type {import("../store.js").Remote<Email>} */
  const whole = useRemote(open && email.truncated ? path`/email/${email.id}` : null);
  return h(
    "details.card.email",
    { open, ref: element, ontoggle: () => setOpen(element.current?.open ?? false) },
    h(
      "summary",
      {},
      h("bdi.sender", {}, email.from_name || email.from_email || "Unknown sender"),
      email.from_name && h("bdi.address", {}, email.from_email),
      h("bdi.preview", {}, email.preview_text),
      email.direction === "out" && badge("sent"),
      !email.read && badge("unread"),
      time(email.created_at),
    ),
    open &&
      h(
        "div.body",
        {},
        loaded(email.truncated ? whole : { data: email }, (all) => body({ ...props, email: all })),
      ),
  );
}

/** @param {CardProps} props */
function body(props) {
  const { email } = props;
  return [
    email.blocked &&
      notice(
        "warn",
        [
          "A rule blocked this mail. ",
          h("a", { href: path`#/mail-log?address=${email.address}&outcome=blocked` }, "See which"),
        ],
        button("Release", () =>
          change("POST", path`/email/${email.id}/release`).then(() => toast("Released to the inbox")),
        ),
      ),
    (email.codes.length > 0 || email.action_link) && h("div.lead", {}, codes(email), actionLink(email)),
    facts(email),
    statuses(email),
    view(Views, { email }),
    attachmentList(email),
    actions(props),
  ];
}

/** @param {Email} email */
function facts(email) {
  const { to, cc, auth, direction, automated, parse_error, address, smtp_user } = email;
  /** @type {(label: string, addresses: NamedAddress[]) => import("../ui/dom.js").Child} */
  const people = (label, addresses) =>
    addresses.length > 0 && h("p", {}, `${label} `, h("bdi", {}, addresses.map((each) => each.email).join(", ")));
  const isNamed = [...to, ...cc].some((each) => each.email.toLowerCase().replace(/\+.*@/, "@") === address);
  const verdicts =
    auth.dmarc === "unchecked"
      ? [badge("unchecked", "Sender not checked")]
      : Object.entries(auth).map(([check, result]) => badge(result, `${check.toUpperCase()} ${result}`));
  return h(
    "div.facts",
    {},
    people("To", to),
    people("Cc", cc),
    direction === "in" && !isNamed && people("Delivered to", [{ email: address, name: "" }]),
    smtp_user && h("p", {}, "SMTP user ", h("bdi", {}, smtp_user)),
    h("div.labels", {}, direction === "in" && verdicts, automated && badge("automated"), labels(email)),
    parse_error && h("p.problem", {}, `${plain(parse_error)} The raw mail is whole.`),
  );
}

/** @param {Email} email */
const labels = ({ id, labels: all }) =>
  all
    .filter((label) => label !== "starred")
    .map((label) =>
      h(
        "span.label",
        { key: label },
        badge("label", label),
        button(`Remove the label ${label}`, () => change("PATCH", path`/email/${id}`, { remove_labels: [label] }), {
          icon: "close",
          look: "bare",
        }),
      ),
    );

/** @param {Email} email */
const statuses = ({ recipients }) =>
  recipients.length > 0 &&
  h(
    "div.statuses",
    {},
    recipients.map(({ email, status, detail }) =>
      h("p", {}, badge(status), email, detail && h("small", {}, plain(detail))),
    ),
  );

/** @param {Email} email */
const codes = (email) =>
  email.codes.map((code) =>
    h(
      "button.code",
      { type: "button", "aria-label": `Copy code ${code}`, onclick: () => copy(code) },
      code,
      icon("copy"),
    ),
  );

/** @param {CardProps} props */
function actions({ email, sender, onLeave, onDeleted }) {
  const route = path`/email/${email.id}`;
  /** @param {object | string} changes */
  const mark = (changes) => change("PATCH", route, Object(changes));
  const destroy = () =>
    confirm(
      "Delete",
      "this mail",
      [
        "The mail from ",
        h("bdi", {}, email.from_email),
        " of ",
        time(email.created_at, true),
        " cannot be brought back.",
      ],
      () => change("DELETE", route).then(onDeleted),
    );
  return h(
    "footer.actions",
    {},
    sender && [
      button("Reply", () => answer(email, "Reply", sender), { icon: "reply", shortcut: "r" }),
      button("Reply to all", () => answer(email, "Reply to all", sender), { shortcut: "a" }),
      button("Forward", () => answer(email, "Forward", sender), { icon: "forward", shortcut: "f" }),
    ],
    h(
      "span.tools",
      {},
      button("Star", () => mark({ starred: !email.starred }), {
        icon: "star",
        look: "bare",
        shortcut: "s",
        pressed: email.starred,
      }),
      button("Add label", () => askForLabel(mark), { icon: "tag", look: "bare", shortcut: "l" }),
      email.read
        ? button("Mark as unread", () => mark({ read: false }).then(onLeave), {
            icon: "mail",
            look: "bare",
            shortcut: "u",
          })
        : button("Mark as read", () => mark({ read: true }), { icon: "opened", look: "bare" }),
      button("Download the raw mail", () => download(`${route}/raw`, `${email.id}.eml`), {
        icon: "download",
        look: "bare",
      }),
      button("Delete this mail", destroy, { icon: "trash", look: "bare", shortcut: "#" }),
    ),
  );
}
