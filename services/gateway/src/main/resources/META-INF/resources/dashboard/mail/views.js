// An email's content as HTML, text, links, headers or raw, under tabs.
import { path, send } from "../api.js";
import { h } from "../ui/dom.js";
import { useLayoutEffect, useState, view } from "../ui/preact.js";
import { loaded } from "../ui/widgets.js";
import { HtmlView } from "./frame.js";
import { Links, linked } from "./links.js";

/** @import {Email} from "../types.js" */

const LONGEST_SHOWN = 500_000;

/** @param {string} text */
const cut = (text) =>
  text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}\n… Download the raw mail for the rest.` : text;

/** @param {{email: Email}} props */
export function Views({ email }) {
  const attachments = email.attachments.map(({ content_id, index }) => ({
    content_id,
    route: path`/email/${email.id}/attachments/${index}`,
  }));
  /** @type {Record<string, () => import("../ui/dom.js").Child>} */
  const all = {
    ...(email.html_body && { HTML: () => view(HtmlView, { email: { html_body: email.html_body, attachments } }) }),
    Text: () => h("div.text", { dir: "auto" }, linked(cut(email.text_body) || "This mail has no text.")),
    ...(email.links.length > 0 && { Links: () => view(Links, { email }) }),
    Headers: () =>
      h(
        "dl.headers",
        {},
        email.headers.map(({ name, value }) => [h("dt", {}, name), h("dd", {}, value)]),
      ),
    Raw: () => view(Raw, { id: email.id }),
  };
  const names = Object.keys(all);
  const [chosen, choose] = useState(names[0] ?? "");
  /** @param {KeyboardEvent} event */
  const onkeydown = ({ key, currentTarget }) => {
    const step = Number(key === "ArrowRight") - Number(key === "ArrowLeft");
    if (!step || !(currentTarget instanceof Element)) return;
    const next = [...currentTarget.querySelectorAll("button")].at((names.indexOf(chosen) + step) % names.length);
    next?.focus();
    next?.click();
  };
  /** @param {string} name */
  const tab = (name) =>
    h(
      "button",
      {
        type: "button",
        role: "tab",
        "aria-selected": `${name === chosen}`,
        tabindex: name === chosen ? 0 : -1,
        onclick: () => choose(name),
      },
      name,
    );
  return h(
    "div",
    {},
    h("div.tabs", { role: "tablist", onkeydown }, names.map(tab)),
    h("div", { role: "tabpanel", "aria-label": chosen, key: chosen }, all[chosen]?.()),
  );
}

/**
 * Not through the store, since a raw mail never changes.
 * @param {{id: string}} props
 */
function Raw({ id }) {
  const [raw, setRaw] = useState(/** @type {import("../store.js").Remote<string>} */ ({}));
  useLayoutEffect(() => {
    send(path`/email/${id}/raw`)
      .then((answer) => answer.text())
      .then(
        (data) => setRaw({ data }),
        (failure) => setRaw({ failure }),
      );
  }, [id]);
  return loaded(raw, (text) => h("pre.raw", { tabindex: 0 }, cut(text)));
}
