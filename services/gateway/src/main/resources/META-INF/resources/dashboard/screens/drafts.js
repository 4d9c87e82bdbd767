// Drafts that wait to be sent, and the page on which a person approves one.
import { ApiError, get, patch, path, post, remove } from "../api.js";
import { download } from "../mail/email.js";
import { htmlView } from "../mail/frame.js";
import { h, reload, report, toast } from "../ui/dom.js";
import { size, time } from "../ui/format.js";
import { destroyButton, dialog, field, input } from "../ui/forms.js";
import { badge, button, card, empty, page, table } from "../ui/widgets.js";

/** @import {Draft} from "../types.js" */
/** @import {Child} from "../ui/dom.js" */

export async function drafts() {
  const rows = h("section.card");
  /** @type {Draft[]} */
  const shown = [];
  /** @param {number | null} before */
  const load = async (before) => {
    /** @type {{drafts: Draft[], next_before: number | null}} */
    const { drafts: more, next_before } = await get(path`/me/drafts?limit=50&before=${before ?? ""}`);
    shown.push(...more);
    rows.replaceChildren(
      shown.length
        ? table(["Subject", "From", "To", "State", "Written"], shown.map(row))
        : empty("pen", "No drafts", "Give an agent a key that may only draft, and its mail waits here for you."),
      next_before ? button("Show older", () => load(next_before)) : "",
    );
  };
  await load(null);
  return page("Drafts", "Nothing here has been sent.", [], rows);
}

/** @param {Draft} draft */
const state = ({ status, send_at }) => [badge(status), send_at && ` for ${new Date(send_at).toLocaleString()}`];

/** @param {Draft} draft */
const row = (draft) => [
  h("a", { href: path`#/drafts/${draft.id}` }, h("bdi", {}, draft.subject || "(no subject)")),
  draft.address,
  h("bdi", {}, [...draft.to, ...draft.cc, ...draft.bcc].join(", ") || "Nobody yet"),
  state(draft),
  time(draft.updated_at),
];

/**
 * Everything that would leave is shown, since the text and the HTML may say different things.
 * @param {string} id
 */
export async function draft(id) {
  const route = path`/drafts/${id}`;
  /** @type {Draft} */
  const saved = await get(route);
  const back = () => location.assign("#/drafts");
  const approve = async () => {
    // With its version, so that a draft which was changed since this page showed it stays unsent.
    try {
      /** @type {{status: string}} */
      const { status } = await post(`${route}/send`, { version: saved.version });
      toast(status === "scheduled" ? "Approved. It goes at its time" : "Sent");
      back();
    } catch (failure) {
      report(failure);
      if (failure instanceof ApiError && failure.status === 409) reload();
    }
  };
  const attachments = saved.attachments.map((file) => ({ ...file, route: `${route}/attachments/${file.id}` }));
  const thread = saved.thread_id && path`#/inbox/${saved.address}/${saved.thread_id}`;
  /** @type {(textTitle: string, htmlTitle: string, body?: {text?: string, html?: string}) => Child[]} */
  const bodies = (textTitle, htmlTitle, { text, html } = {}) => [
    text && card(textTitle, null, [], h("div.text", { dir: "auto" }, text)),
    html && card(htmlTitle, null, [], htmlView({ html_body: html, attachments }), source(html)),
  ];
  return page(
    saved.subject || "(no subject)",
    thread && h("a", { href: thread }, "Open the conversation"),
    [
      button("Edit", () => edit(route, saved), { icon: "pen" }),
      button(saved.status === "scheduled" ? "Send now" : "Approve and send", approve, { look: "primary" }),
      destroyButton("Discard", "this draft", "It will not be sent.", () => remove(route).then(back)),
    ],
    saved.status !== "draft" && h("section.card", {}, h("p", {}, ...state(saved), " ", saved.reason)),
    h("section.card", {}, envelope(saved), files(route, saved)),
    ...bodies("Text", "HTML", saved),
    ...bodies("Forwarded text", "Forwarded HTML", saved.forwarded),
  );
}

/** @param {Draft} saved */
function envelope({ address, to, cc, bcc, reply_to, in_reply_to, references, automated, headers, labels }) {
  /** @type {(name: string, values: Child[]) => HTMLElement[]} */
  const entry = (name, values) => (values.some(Boolean) ? [h("dt", {}, name), h("dd", {}, ...values)] : []);
  const people = Object.entries({ From: [address], To: to, Cc: cc, Bcc: bcc, "Reply-To": reply_to });
  return h(
    "dl.headers.envelope",
    {},
    ...people.flatMap(([name, typed]) => entry(name, typed.map(person))),
    ...entry("In-Reply-To", [in_reply_to]),
    ...entry("References", [references.join(" ")]),
    ...Object.entries(headers).flatMap(([name, value]) => entry(name, [value])),
    ...entry("Labels", [automated && badge("automated"), ...labels.map((label) => badge("label", label))]),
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
    ...attachments.map(({ id, filename, content_type, content_id, size: bytes }) =>
      button(
        [filename || "Unnamed", content_type, content_id && `cid:${content_id}`, size(bytes)]
          .filter(Boolean)
          .join(" · "),
        () => download(`${route}/attachments/${id}`, filename),
        {
          icon: "clip",
        },
      ),
    ),
  );

/** @param {string} html */
const source = (html) => h("details", {}, h("summary", {}, "Source"), h("pre.raw", { tabindex: 0 }, html));

/**
 * @param {string} route
 * @param {Draft} saved
 */
function edit(route, saved) {
  const onlyHtml = !saved.text && Boolean(saved.html);
  const text = h("textarea", { name: onlyHtml ? "html" : "text", rows: 9 }, onlyHtml ? saved.html : saved.text);
  const fields = [
    input("To", "to", { value: saved.to.join(", ") }),
    h(
      "div.columns",
      {},
      input("Cc", "cc", { value: saved.cc.join(", ") }),
      input("Bcc", "bcc", { value: saved.bcc.join(", ") }),
    ),
    input("Subject", "subject", { value: saved.subject }),
    onlyHtml
      ? field("Message, in HTML", text)
      : field("Message", text, saved.html && "Changing it removes the HTML, which would still say the old words."),
  ];
  const unchanged = text.value;
  /** @param {Record<string, string>} values */
  const save = (values) => patch(route, { ...(text.value !== unchanged && { html: null }), ...values }).then(reload);
  dialog("Edit the draft", fields, "Save", save).classList.add("wide");
}
