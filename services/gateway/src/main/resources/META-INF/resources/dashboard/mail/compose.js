// Writing a mail, an answer or a change to a draft.
import { ask, isOutage, isRefusal, path } from "../api.js";
import { session } from "../session.js";
import { change, redraw } from "../store.js";
import { dialog } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { input, textarea } from "../ui/forms.js";
import { view } from "../ui/preact.js";
import { toast } from "../ui/toast.js";
import { button, notice } from "../ui/widgets.js";
import { asDataUrl, FilePicker } from "./files.js";
import { kept } from "./kept.js";

/** @import {Draft, Email} from "../types.js" */
/** @import {Values} from "../ui/forms.js" */
/** @import {Writing} from "./kept.js" */

/** @type {Record<string, string>} */
const OUTCOMES = {
  sent: "Sent",
  held: "Not sent yet. It waits in Drafts for approval",
  scheduled: "Scheduled. It waits in Drafts",
};

/** @type {Record<string, string>} */
const FIELD_NAMES = {
  to: "To",
  cc: "Cc",
  bcc: "Bcc",
  subject: "Subject",
  text: "Message",
  html: "Message",
  send_at: "Time",
};

const newKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

/**
 * @param {Omit<Writing, "id" | "typed" | "key">} mail
 * @returns {Writing}
 */
const blank = (mail) => ({ id: newKey(), typed: {}, key: newKey(), ...mail });

/** @param {string} from */
export function compose(from) {
  const route = path`/inbox/${from}/send`;
  const mayBeMailbox =
    session.mailboxes?.next_before || session.mailboxes?.mailboxes.some(({ address }) => address === from);
  const draftRoute = mayBeMailbox ? path`/inbox/${from}/drafts` : undefined;
  return write(blank({ title: `New mail from ${from}`, route, draftRoute, saved: { subject: "" } }));
}

/**
 * @param {Email} email
 * @param {"Reply" | "Reply to all" | "Forward"} how
 * @param {{keepsDrafts: boolean}} sender
 */
export async function answer(email, how, { keepsDrafts }) {
  const route = path`/email/${email.id}/${how === "Forward" ? "forward" : "reply"}`;
  /** @type {{to: string[], cc: string[]}} */
  const { to, cc } = how === "Forward" ? { to: [], cc: [] } : await ask(route);
  return write(
    blank({
      title: `${how}: ${email.subject || "(no subject)"}`,
      route,
      draftRoute: keepsDrafts ? `${route}/draft` : undefined,
      saved: { to: to.join(", "), cc: how === "Reply to all" ? cc.join(", ") : "" },
    }),
  );
}

/** @param {Draft} draft */
function basisOf(draft) {
  const at = draft.send_at ? new Date(draft.send_at) : null;
  const { address, to, cc, bcc, subject, text = "", html = "", version, attachments } = draft;
  /** @type {Values} */
  const saved = {
    to: to.join(", "),
    cc: cc.join(", "),
    bcc: bcc.join(", "),
    subject,
    ...(html && !text ? { html } : { text: text ?? "" }),
    send_at: at ? new Date(at.getTime() - at.getTimezoneOffset() * 60_000).toISOString().slice(0, 16) : "",
  };
  return {
    saved,
    draft: { address, version, hasHtml: Boolean(html), files: attachments, removed: /** @type {string[]} */ ([]) },
  };
}

/**
 * Goes on with an edit that was left unfinished.
 * @param {Draft} draft
 * @param {(version: number) => void} onSaved
 */
export function editDraft(draft, onSaved) {
  const fresh = blank({
    title: `Edit: ${draft.subject || "(no subject)"}`,
    route: path`/drafts/${draft.id}`,
    ...basisOf(draft),
  });
  return write(kept.all().find(({ id }) => id === draft.id) ?? { ...fresh, id: draft.id }, onSaved);
}

/**
 * @param {Writing} writing
 * @param {(version: number) => void} [onSaved] for a draft
 */
export async function write(writing, onSaved) {
  let added = await kept.files(writing);
  /** @param {File[]} now */
  const setAdded = (now) => {
    added = now;
    kept.put(writing);
    kept.putFiles(writing, now);
    redraw();
  };
  /** @param {string} id */
  const removeSaved = (id) => {
    writing.draft?.removed.push(id);
    setAdded(added);
  };
  const files = () => [
    ...(writing.draft?.files ?? [])
      .filter(({ id }) => !writing.draft?.removed.includes(id))
      .map(({ id, filename, size }) => ({ name: filename || "Unnamed", size, remove: () => removeSaved(id) })),
    ...added.map((file) => ({
      name: file.name,
      size: file.size,
      remove: () => setAdded(added.filter((each) => each !== file)),
    })),
  ];
  dialog({
    title: writing.title,
    label: writing.draft ? "Save" : "Send",
    cancel: "Close",
    wide: true,
    needsCtrlEnter: true,
    saved: () => writing.saved,
    typed: writing.typed,
    onType: (typed) => kept.put(Object.assign(writing, { typed })),
    fields: () => [
      writing.mayHaveGone &&
        notice("warn", "No answer came, so this mail may have gone. Press Send to find out: it will not go twice."),
      fields(writing),
      view(FilePicker, { files: files(), onAdd: (more) => setAdded([...added, ...more]) }),
    ],
    beside: (close) => [
      writing.draftRoute &&
        !writing.mayHaveGone &&
        h("button.button", { type: "submit", value: "draft", formnovalidate: true }, "Save as draft"),
      button("Discard", () => kept.forget(writing).then(close)),
    ],
    submit: async (values, changed, pressed) => {
      const attachments = await Promise.all(
        added.map(async (file) => ({ filename: file.name, content_type: file.type, data: await asDataUrl(file) })),
      );
      if (writing.draft) {
        await saveDraft(writing, changed, attachments, onSaved).catch((failure) =>
          keepIfGone(failure, writing, values, added),
        );
      } else if (!(await sendOrKeep(writing, { ...withTime(values), attachments }, pressed === "draft"))) {
        return false;
      }
      return kept.forget(writing);
    },
  });
}

/** @param {Writing} writing */
const fields = ({ saved, draft, draftRoute }) => [
  input("To", "to", { required: !draft, inputmode: "email", placeholder: "ann@example.com, bob@example.com" }),
  h("div.columns", {}, input("Cc", "cc"), input("Bcc", "bcc")),
  "subject" in saved && input("Subject", "subject", { required: !draft }),
  "html" in saved
    ? textarea("Message, in HTML", "html")
    : textarea(
        "Message",
        "text",
        { autofocus: Boolean(saved.to) },
        draft?.hasHtml && "Changing it removes the HTML, which would still say the old words.",
      ),
  (draft || draftRoute) && input("Send later", "send_at", { type: "datetime-local" }),
];

/** @param {Values} values */
const withTime = ({ send_at, ...others }) =>
  send_at === undefined ? others : { ...others, send_at: send_at ? new Date(send_at).toISOString() : null };

/**
 * @param {Writing} writing
 * @param {object} mail
 * @param {boolean} asDraft
 * @returns {Promise<boolean>} false if no answer came
 */
async function sendOrKeep(writing, mail, asDraft) {
  if (asDraft && writing.draftRoute) {
    await change("POST", writing.draftRoute, mail);
    toast("Saved in Drafts");
    return true;
  }
  // In case the page is closed before the answer.
  kept.put({ ...writing, mayHaveGone: true });
  try {
    /** @type {{status: string}} */
    const { status } = await change("POST", writing.route, mail, { "Idempotency-Key": writing.key });
    toast(OUTCOMES[status] ?? status);
    return true;
  } catch (failure) {
    // The server keeps a key only for a mail that it took.
    const wentBefore = isRefusal(failure, "idempotency_conflict");
    const mayHaveGone = isOutage(failure) || (writing.mayHaveGone && !wentBefore);
    kept.put(Object.assign(writing, { mayHaveGone, key: wentBefore ? newKey() : writing.key }));
    redraw();
    if (wentBefore)
      throw new Error(
        "This mail went already, without what you changed afterwards. Discard it, or press Send to send a second mail.",
      );
    if (isOutage(failure)) return false;
    throw failure;
  }
}

/**
 * The edit of a draft that has been sent or discarded becomes an unfinished mail.
 * @param {unknown} failure
 * @param {Writing} writing
 * @param {Values} typed
 * @param {File[]} files
 */
async function keepIfGone(failure, { route, draft, saved }, typed, files) {
  if (!isRefusal(failure, "not_found") || !draft) throw failure;
  const inbox = path`/inbox/${draft.address}`;
  const mail = {
    ...blank({ title: `New mail from ${draft.address}`, route: `${inbox}/send`, draftRoute: `${inbox}/drafts`, saved }),
    typed,
  };
  kept.put(mail);
  await kept.putFiles(mail, files);
  /** @type {Partial<import("../types.js").DraftState>} */
  const { status } = await ask(`${route}/status`).catch(() => ({}));
  toast(
    `This draft was ${status === "sent" ? "sent" : "discarded"} meanwhile. What you wrote is kept as an unfinished mail.`,
    true,
  );
}

/**
 * After a conflict, the form shows the draft as it is now, under what was typed.
 * @param {Writing} writing
 * @param {Values} changed
 * @param {object[]} attachments
 * @param {(version: number) => void} [onSaved]
 */
async function saveDraft(writing, changed, attachments, onSaved) {
  const { version, hasHtml, removed = [] } = writing.draft ?? {};
  const changes = {
    ...("text" in changed && hasHtml && { html: null }),
    ...withTime(changed),
    ...(attachments.length > 0 && { add_attachments: attachments }),
    ...(removed.length > 0 && { remove_attachments: removed }),
  };
  if (Object.keys(changes).length === 0) return;
  try {
    /** @type {Draft} */
    const saved = await change("PATCH", writing.route, changes, { "If-Match": `"${version}"` });
    onSaved?.(saved.version);
  } catch (failure) {
    if (!isRefusal(failure, "draft_changed")) throw failure;
    const now = basisOf(await ask(writing.route));
    const theirs = Object.entries(now.saved)
      .filter(([name, value]) => value !== writing.saved[name])
      .map(
        ([name, value]) =>
          `${FIELD_NAMES[name]} is now “${value.slice(0, 500)}”${name in changed ? ", which yours would replace" : ""}.`,
      );
    now.draft.removed = removed.filter((id) => now.draft.files.some((file) => file.id === id));
    kept.put(Object.assign(writing, now));
    redraw();
    throw new Error(
      ["Nothing was saved, since somebody changed this draft meanwhile.", ...theirs, "Check it, and save again."].join(
        " ",
      ),
    );
  }
}
