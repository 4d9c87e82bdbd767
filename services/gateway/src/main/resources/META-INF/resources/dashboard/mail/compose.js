import { ApiError, path, post, send, sleep } from "../api.js";
import { h, toast } from "../ui/dom.js";
import { dialog, field, input } from "../ui/forms.js";
import { asDataUrl } from "./frame.js";

/** @import {Email} from "../types.js" */
/** @import {Child} from "../ui/dom.js" */

const LONGEST_STORING_SECONDS = 60;

const recipients = () => [
  input("To", "to", { required: true, inputmode: "email", placeholder: "ann@example.com, bob@example.com" }),
  h("div.columns", {}, input("Cc", "cc"), input("Bcc", "bcc")),
];

/**
 * @param {string} from
 * @param {() => unknown} onSent
 */
export const compose = (from, onSent) =>
  write(
    `New mail from ${from}`,
    [...recipients(), input("Subject", "subject", { required: true })],
    path`/inbox/${from}/send`,
    {},
    onSent,
  );

/**
 * @param {Email} email
 * @param {"Reply" | "Reply to all" | "Forward"} how
 * @param {() => unknown} onSent
 */
export function answer(email, how, onSent) {
  if (how === "Forward") return write(how, recipients(), path`/email/${email.id}/forward`, {}, onSent);
  const named = email.direction === "out" ? email.to : email.reply_to;
  const to = named.map((each) => each.email).join(", ") || email.from_email;
  const all = how === "Reply to all";
  return write(
    how,
    [h("p.hint", {}, `To ${to}${all ? " and the other recipients" : ""}`)],
    path`/email/${email.id}/reply`,
    { all },
    onSent,
  );
}

/**
 * @param {string} title
 * @param {Child[]} head
 * @param {string} route
 * @param {{all?: boolean}} more
 * @param {() => unknown} onSent
 */
function write(title, head, route, more, onSent) {
  const text = h("textarea", { name: "text", rows: 9 });
  const picker = h("input", { type: "file", multiple: true });
  let key = newKey();
  const keep = h("input", { type: "checkbox" });
  const all = [
    ...head,
    field("Message", text),
    field("Attachments", picker),
    h("label.choice", {}, keep, "Keep it as a draft"),
  ];
  const box = dialog(title, all, "Send", async (fields) => {
    const attachments = await Promise.all(
      [...(picker.files ?? [])].map(async (file) => ({
        filename: file.name,
        content_type: file.type,
        data: await asDataUrl(file),
      })),
    );
    if (keep.checked) {
      await post(route.endsWith("/send") ? route.replace(/send$/, "drafts") : `${route}/draft`, {
        ...fields,
        ...more,
        attachments,
      });
      return toast("Saved in Drafts");
    }
    // The same key after a lost answer, so that pressing Send again sends one mail.
    /** @type {{id?: string}} */
    const { id } = await post(route, { ...fields, ...more, attachments }, { "Idempotency-Key": key }).catch(
      (failure) => {
        if (failure instanceof ApiError && failure.status === 409) key = newKey();
        throw failure;
      },
    );
    if (!id) return toast("Not sent yet. It waits in Drafts for approval");
    toast("Sent");
    untilStored(id).then(() => onSent());
  });
  box.classList.add("wide");
  keep.addEventListener("change", () =>
    box.querySelector("[type=submit]")?.replaceChildren(keep.checked ? "Save" : "Send"),
  );
  box.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && text.value) {
      event.preventDefault();
      toast("Press Cancel to throw the draft away.");
    }
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) text.form?.requestSubmit();
  });
}

/**
 * A busy server answers a send before it has stored the sender's copy, and that copy wakes no wait.
 * @param {string} id
 */
async function untilStored(id) {
  /** @param {unknown} failure */
  const isMissing = (failure) => failure instanceof ApiError && failure.status === 404;
  for (let seconds = 0; seconds < LONGEST_STORING_SECONDS; seconds++) {
    if (!(await send(path`/email/${id}`).then(() => false, isMissing))) return;
    await sleep(1000);
  }
}

const newKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");
