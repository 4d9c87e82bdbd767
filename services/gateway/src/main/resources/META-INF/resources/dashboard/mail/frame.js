// Shows a mail's HTML. The frame's sandbox runs no script, and its own Content-Security-Policy loads nothing.
import { send } from "../api.js";
import { h } from "../ui/dom.js";
import { useState } from "../ui/preact.js";
import { button, notice } from "../ui/widgets.js";
import { asDataUrl } from "./files.js";

// No policy covers a prefetch hint or a refresh, so these never enter the frame.
const UNWANTED = "script, meta, link, base, iframe, frame, frameset, object, embed, portal, template";
const BASE_STYLE =
  "body { margin: 16px; font: 15px/1.5 system-ui, sans-serif; overflow-wrap: break-word } img { max-width: 100% }";
const CID = /cid:([^\s"')]+)/gi;
const MOST_PICTURES = 30;
const TALLEST = 20_000;

/** @typedef {{content_id: string | null, route: string}} ShownFile */
/** @typedef {{html_body: string, attachments: ShownFile[]}} Shown */

/** @param {{email: Shown}} props */
export function HtmlView({ email }) {
  const [withRemotePictures, setWithRemotePictures] = useState(false);
  const [narrow, setNarrow] = useState(false);
  const remote = /(?:src|srcset|background|poster)\s*=\s*["']?\s*(?:https?:)?\/\/|url\(\s*["']?(?:https?:)?\/\//i.test(
    email.html_body,
  );
  return h(
    narrow ? "div.html.narrow" : "div.html",
    {},
    h(
      "div.actions.widths",
      {},
      button("Desktop", () => setNarrow(false), { pressed: !narrow }),
      button("Phone", () => setNarrow(true), { pressed: narrow }),
    ),
    remote &&
      !withRemotePictures &&
      notice(
        "plain",
        "Remote pictures are blocked, since they tell the sender that you opened this.",
        button("Show pictures", () => setWithRemotePictures(true)),
      ),
    h("iframe", {
      key: `${withRemotePictures} ${email.html_body}`,
      title: "The mail's HTML",
      // Our origin, so that this page can fill and measure it. That is safe only while scripts are not allowed.
      sandbox: "allow-same-origin allow-popups allow-popups-to-escape-sandbox",
      src: `/dashboard/frame.html${withRemotePictures ? "?pictures" : ""}`,
      onload: (/** @type {Event} */ { target }) => target instanceof HTMLIFrameElement && render(target, email),
    }),
  );
}

/**
 * @param {HTMLIFrameElement} element
 * @param {Shown} email
 */
async function render(element, email) {
  const inner = /** @type {typeof globalThis | null} */ (/** @type {unknown} */ (element.contentWindow));
  // An error page in its place would not have the policy.
  if (inner?.document.title !== "Mail") return;
  const mail = new inner.DOMParser().parseFromString(email.html_body, "text/html");
  const page = inner.document;
  // The frame's own methods: a mail's elements can hide those of their document by their names.
  const root = /** @type {HTMLElement} */ (inner.Document.prototype.querySelector.call(mail, "html"));
  for (const unwanted of root.querySelectorAll(UNWANTED)) unwanted.remove();
  for (const link of root.querySelectorAll("a, area")) disarm(link);
  root.querySelector("head")?.prepend(Object.assign(page.createElement("style"), { textContent: BASE_STYLE }));
  page.documentElement.replaceWith(root);

  // Shrunk first, since a document is never shorter than its frame.
  const fit = () => {
    element.style.height = "0";
    element.style.height = `${Math.min(Math.max(root.scrollHeight, 40), TALLEST) + 16}px`;
  };
  for (const box of [root, ...root.querySelectorAll("body")]) {
    box.style.setProperty("height", "auto", "important");
    box.style.setProperty("overflow", "visible", "important");
  }
  let width = 0;
  new ResizeObserver(() => {
    if (width !== element.clientWidth) fit();
    width = element.clientWidth;
  }).observe(element);
  root.addEventListener("load", fit, true);
  root.addEventListener("keydown", ({ key, ctrlKey, metaKey, altKey }) =>
    dispatchEvent(new KeyboardEvent("keydown", { key, ctrlKey, metaKey, altKey })),
  );
  await showInlinePictures(root, email);
}

/**
 * @param {HTMLElement} root
 * @param {Shown} email
 */
async function showInlinePictures(root, email) {
  const users = ["src", "background", "style"]
    .flatMap((name) => [...root.querySelectorAll(`[${name}*="cid:" i]`)].map((user) => user.getAttributeNode(name)))
    .filter((attribute) => attribute !== null);
  for (const file of email.attachments.filter((each) => each.content_id).slice(0, MOST_PICTURES)) {
    const names = [file.content_id, encodeURIComponent(file.content_id ?? "")];
    const wanted = users.filter(({ value }) => [...value.matchAll(CID)].some(([, name]) => names.includes(name ?? "")));
    const data = wanted.length && root.ownerDocument.defaultView ? await dataUrl(file) : "";
    for (const user of wanted) user.value = user.value.replace(CID, (all, name) => (names.includes(name) ? data : all));
  }
}

/** @param {Element} link */
function disarm(link) {
  link.removeAttribute("ping");
  link.removeAttribute("xlink:href");
  if (!/^\s*(https?:\/\/|mailto:)/i.test(link.getAttribute("href") ?? "")) link.removeAttribute("href");
  link.setAttribute("target", "_blank");
  link.setAttribute("rel", "noreferrer");
}

/** @param {ShownFile} file */
const dataUrl = async (file) => asDataUrl(await (await send(file.route)).blob());
