// A mail's links: the one that it asks its reader to open, those in its text, and test mode's check of them all.
import { ask, path } from "../api.js";
import { inTestMode } from "../session.js";
import { h } from "../ui/dom.js";
import { icon } from "../ui/icons.js";
import { useState } from "../ui/preact.js";
import { badge, button, copy, table } from "../ui/widgets.js";

/** @import {Email} from "../types.js" */
/** @typedef {{URL: string, StatusCode: number, Status: string}} Checked */

// These run code, or reach into the reader's own computer. The browser asks before it hands any other to an app.
const REFUSED =
  /^(javascript|vbscript|data|blob|file|filesystem|about|view-source|jar|smb|search|search-ms|ms-.*|chrome.*|moz-.*):$/;
const IN_TEXT = /\b([a-z][a-z0-9+.-]{1,40}:\/\/[^\s<>"]{0,2000}[^\s<>".,;:!?)\]])/i;

/** @type {Record<string, string>} */
const KINDS = { verify: "Confirm", reset: "Reset the password", login: "Log in", invite: "Accept the invitation" };

/**
 * @param {string} url
 * @param {string} [tag]
 * @param {...import("../ui/dom.js").Child} label
 */
function anchor(url, tag = "a", ...label) {
  if (!URL.canParse(url) || REFUSED.test(new URL(url).protocol)) return url;
  return h(tag, { href: url, target: "_blank", rel: "noreferrer" }, label.length ? label : url);
}

/** @param {string} text */
export const linked = (text) => text.split(IN_TEXT, 20_000).map((piece, index) => (index % 2 ? anchor(piece) : piece));

/**
 * With where it leads, since the mail chooses the words.
 * @param {Email} email
 */
export function actionLink({ action_link: link }) {
  if (!link || !URL.canParse(link.url)) return null;
  const { protocol, host } = new URL(link.url);
  const label = KINDS[link.kind] ?? (link.text || "Open the link");
  return h(
    "span.action",
    {},
    anchor(link.url, "a.button.primary", h("bdi", {}, label), icon("link")),
    h("small", {}, protocol.startsWith("http") ? host : `In the app for ${protocol}`),
    button("Copy the link", () => copy(link.url), { icon: "copy", look: "bare" }),
  );
}

/** @param {{email: Email}} props */
export function Links({ email }) {
  const [checked, setChecked] = useState(/** @type {Checked[] | null} */ (null));
  const check = async () => {
    /** @type {{Links: Checked[]}} */
    const result = await ask(path`/mailpit/api/v1/message/${email.id}/link-check`);
    setChecked(result.Links);
  };
  return h(
    "div.links",
    {},
    inTestMode() &&
      h(
        "div.actions",
        {},
        button("Check the links", check),
        h("small", {}, "This calls each link, which can use up one that works once."),
      ),
    checked
      ? table(["Link", "Answer"], checked, ({ URL: url, StatusCode: code, Status: words }) => [
          anchor(url),
          [badge(code > 0 && code < 400 ? "pass" : "fail", code ? `${code}` : "No answer"), words],
        ])
      : table(["Link", "Label"], email.links, ({ url, text }) => [anchor(url), h("bdi", {}, text)]),
  );
}
