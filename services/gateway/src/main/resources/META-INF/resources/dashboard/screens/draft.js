// The page on which a person approves a draft. It shows everything that would leave, since the text and the HTML may differ.
import { ask, isOutage, isRefusal, path } from "../api.js";
import { editDraft } from "../mail/compose.js";
import { download } from "../mail/files.js";
import { HtmlView } from "../mail/frame.js";
import { change, redraw, useRemote } from "../store.js";
import { dialog } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { textarea } from "../ui/forms.js";
import { useRef, view } from "../ui/preact.js";
import { toast } from "../ui/toast.js";
import { badge, button, card, empty, loaded, notice, page } from "../ui/widgets.js";
import { plain, size } from "../ui/words.js";
import { state } from "./drafts.js";

/** @import {Remote} from "../store.js" */
/** @import {Draft, DraftState} from "../types.js" */
/** @import {Child} from "../ui/dom.js" */

/** @type {Record<string, string>} */
const ENDS = {
  sent: "This draft was sent",
  rejected: "This draft was rejected",
  deleted: "Its author discarded this draft",
  expired: "This draft has expired",
};

const back = () => location.assign("#/drafts");

/** @param {{name: string}} props */
export function DraftPage({ name: id }) {
  const route = path`/drafts/${id}`;
  /** @type {Remote<Draft>} */
  const remote = useRemote(route);
  const isGone = isRefusal(remote.failure, "not_found");
  /** @type {Remote<DraftState>} */
  const end = useRemote(isGone ? `${route}/status` : null);
  // The page follows the draft, so its author could change it just before a click. An approval is of what was seen.
  const seen = useRef(0);
  seen.current ||= remote.data?.version ?? 0;
  if (isGone) return page("Draft", null, [], h("section.card", {}, loaded(end, ending)));
  if (!remote.data)
    return page(
      "Draft",
      null,
      [],
      loaded(remote, () => null),
    );

  const saved = remote.data;
  /** @param {number} version */
  const acknowledge = (version) => {
    seen.current = version;
    redraw();
  };
  const attachments = saved.attachments.map((file) => ({ ...file, route: `${route}/attachments/${file.id}` }));
  const thread = saved.thread_id && path`#/inbox/${saved.address}/${saved.thread_id}`;
  /** @type {(textTitle: string, htmlTitle: string, body?: {text?: string, html?: string}) => Child} */
  const bodies = (textTitle, htmlTitle, { text, html } = {}) => [
    text && card(textTitle, null, [], h("div.text", { dir: "auto" }, text)),
    html && card(htmlTitle, null, [], view(HtmlView, { email: { html_body: html, attachments } }), source(html)),
  ];
  return page(
    saved.subject || "(no subject)",
    thread && h("a", { href: thread }, "Open the conversation"),
    [
      button("Edit", () => editDraft(saved, acknowledge), { icon: "pen" }),
      button("Reject", () => reject(route)),
      button(saved.status === "scheduled" ? "Send now" : "Approve and send", () => approve(route, seen.current), {
        look: "primary",
      }),
    ],
    seen.current !== saved.version &&
      notice(
        "warn",
        "This draft was changed while you had it open. Read it again before you send it.",
        button("I have read it", () => acknowledge(saved.version)),
      ),
    saved.status !== "draft" &&
      h("section.card", {}, h("p", {}, state(saved), " ", saved.reason && plain(saved.reason))),
    h("section.card", {}, envelope(saved), files(route, saved)),
    bodies("Text", "HTML", saved),
    bodies("Forwarded text", "Forwarded HTML", saved.forwarded),
  );
}

/** @param {DraftState} end */
const ending = ({ status, reason, email_id }) =>
  empty(
    "pen",
    ENDS[status] ?? "This draft is gone",
    reason,
    email_id && h("a.button", { href: path`#/inbox/all/${email_id}` }, "Open the sent mail"),
  );

/**
 * @param {string} route
 * @param {number} version
 */
async function approve(route, version) {
  try {
    /** @type {{status: string}} */
    const { status } = await change("POST", `${route}/send`, { version });
    toast(status === "scheduled" ? "Approved. It goes at its time" : "Sent");
    back();
  } catch (failure) {
    if (isRefusal(failure, "draft_changed")) throw new Error("Nothing was sent, since the draft has changed.");
    if (!isOutage(failure) && !isRefusal(failure, "not_found")) throw failure;
    /** @type {DraftState} */
    const { status } = await ask(`${route}/status`).catch(() => {
      throw new Error("No answer came, so it may have gone. This page will show what became of it.");
    });
    if (status !== "sent") throw failure;
    toast("Sent");
  }
}

/** @param {string} route */
const reject = (route) =>
  dialog({
    title: "Reject this draft?",
    label: "Reject",
    look: "danger",
    fields: () =>
      textarea("Reason", "reason", { rows: 3 }, "Optional. The draft is discarded, and its author can read why."),
    submit: (given) => change("POST", `${route}/reject`, given).then(back),
  });

/** @param {Draft} saved */
function envelope({ address, to, cc, bcc, reply_to, in_reply_to, references, automated, headers, labels }) {
  /** @type {(name: string, values: Child[]) => Child} */
  const entry = (name, values) => values.some(Boolean) && [h("dt", {}, name), h("dd", {}, values)];
  const people = Object.entries({ From: [address], To: to, Cc: cc, Bcc: bcc, "Reply-To": reply_to });
  return h(
    "dl.headers.envelope",
    {},
    people.map(([name, typed]) => entry(name, typed.map(person))),
    entry("In-Reply-To", [in_reply_to]),
    entry("References", [references.join(" ")]),
    Object.entries(headers).map(([name, value]) => entry(name, [value])),
    entry("Labels", [automated && badge("automated"), ...labels.map((label) => badge("label", label))]),
  );
}

/**
 * The address comes first and apart, since a name can imitate one.
 * @param {string} typed
 */
function person(typed) {
  const start = typed.lastIndexOf("<");
  const address = typed.slice(start + 1).replace(/>\s*$/, "");
  const name = typed
    .slice(0, Math.max(start, 0))
    .trim()
    .replace(/^"(.*)"$/s, "$1");
  return h("div", {}, h("strong", {}, address), name && " ", name && h("bdi", {}, name));
}

/**
 * @param {string} route
 * @param {Draft} saved
 */
const files = (route, { attachments }) =>
  attachments.length > 0 &&
  h(
    "div.files.in-full",
    {},
    attachments.map(({ id, filename, content_type, content_id, size: bytes }) =>
      button(
        [filename || "Unnamed", content_type, content_id && `cid:${content_id}`, size(bytes)]
          .filter(Boolean)
          .join(" · "),
        () => download(`${route}/attachments/${id}`, filename),
        { icon: "clip" },
      ),
    ),
  );

/** @param {string} html */
const source = (html) => h("details", {}, h("summary", {}, "Source"), h("pre.raw", { tabindex: 0 }, html));
