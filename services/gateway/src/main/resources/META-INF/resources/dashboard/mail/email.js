// One email of a conversation: who sent it, what it offers, and what can be done with it.
import { get, path, remove, send } from "../api.js";
import { isOwned } from "../session.js";
import { fill, h } from "../ui/dom.js";
import { size, time } from "../ui/format.js";
import { destroyButton } from "../ui/forms.js";
import { icon } from "../ui/icons.js";
import { badge, button, copy } from "../ui/widgets.js";
import { answer } from "./compose.js";
import { labelBar } from "./labels.js";
import { views } from "./views.js";

/** @import {Email, NamedAddress} from "../types.js" */

/**
 * @param {Email} email
 * @param {boolean} open
 * @param {(deleted?: string) => unknown} onChange
 */
export function emailCard(email, open, onChange) {
  const body = h("div.body");
  const statuses = h("div.statuses");
  const ontoggle = async () => {
    if (!element.open || body.hasChildNodes()) return;
    /** @type {Email} */
    const whole = email.truncated ? await get(path`/email/${email.id}`) : email;
    fill(
      body,
      facts(whole),
      labelBar(whole, onChange),
      statuses,
      codes(whole),
      views(whole),
      files(whole),
      actions(whole, onChange),
    );
  };
  const element = h(
    "details.card.email",
    { open, ontoggle },
    h(
      "summary",
      {},
      h("bdi.sender", {}, email.from_name || email.from_email || "Unknown sender"),
      email.from_name && h("bdi.address", {}, email.from_email),
      h("bdi.preview", {}, email.preview_text),
      email.direction === "out" && badge("sent"),
      time(email.created_at),
    ),
    body,
  );
  /** @param {Email} now */
  const update = (now) =>
    fill(
      statuses,
      ...now.recipients.map(({ email: to, status, detail }) =>
        h("p", {}, badge(status), to, detail && h("small", {}, detail)),
      ),
    );
  return { element, update };
}

/** @param {Email} email */
function facts({ to, cc, auth, direction, automated, blocked, parse_error }) {
  /** @type {(label: string, addresses: NamedAddress[]) => HTMLElement | false} */
  const people = (label, addresses) =>
    addresses.length > 0 && h("p", {}, `${label} `, h("bdi", {}, addresses.map(({ email }) => email).join(", ")));
  const verdicts =
    auth.dmarc === "unchecked"
      ? [badge("unchecked", "Sender not checked")]
      : Object.entries(auth).map(([check, result]) => badge(result, `${check.toUpperCase()} ${result}`));
  return h(
    "div.facts",
    {},
    people("To", to),
    people("Cc", cc),
    h("div", {}, ...(direction === "in" ? verdicts : []), automated && badge("automated"), blocked && badge("blocked")),
    parse_error && h("p.problem", {}, `${parse_error} The raw mail is whole.`),
  );
}

/** @param {Email} email */
const codes = (email) =>
  email.codes.length > 0 &&
  h(
    "div.codes",
    {},
    ...email.codes.map((code) =>
      h("button", { type: "button", "aria-label": `Copy code ${code}`, onclick: () => copy(code) }, code, icon("copy")),
    ),
  );

/** @param {Email} email */
const files = ({ id, attachments }) =>
  attachments.length > 0 &&
  h(
    "div.files",
    {},
    ...attachments.map((file) =>
      h(
        "button.button",
        { type: "button", onclick: () => download(path`/email/${id}/attachments/${file.index}`, file.filename) },
        icon("clip"),
        h("bdi", {}, file.filename),
        h("small", {}, size(file.size)),
      ),
    ),
  );

/**
 * @param {Email} email
 * @param {(deleted?: string) => unknown} onChange
 */
function actions(email, onChange) {
  const route = path`/email/${email.id}`;
  const sends = [
    button("Reply", () => answer(email, "Reply", onChange), { icon: "reply" }),
    email.to.length + email.cc.length > 1 && button("Reply to all", () => answer(email, "Reply to all", onChange)),
    button("Forward", () => answer(email, "Forward", onChange), { icon: "forward" }),
  ];
  return h(
    "footer.actions",
    {},
    ...(isOwned(email.address) ? sends : []),
    h("span.gap"),
    button("Download the raw mail", () => download(`${route}/raw`, `${email.id}.eml`), {
      icon: "download",
      look: "bare",
    }),
    destroyButton("Delete", "this mail", "It cannot be brought back.", () =>
      remove(route).then(() => onChange(email.id)),
    ),
  );
}

/**
 * The bytes get a type that no browser shows, since a blob's URL is on our origin.
 * @param {string} route
 * @param {string} name
 */
export async function download(route, name) {
  const bytes = await (await send(route)).blob();
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
