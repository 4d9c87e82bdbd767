// An email's content as HTML, text, headers or raw, under tabs.
import { path, send } from "../api.js";
import { fill, h } from "../ui/dom.js";
import { htmlView } from "./frame.js";

/** @import {Email} from "../types.js" */

const LONGEST_SHOWN = 500_000;

/** @param {Email} email */
export function views(email) {
  const attachments = email.attachments.map(({ content_id, index }) => ({
    content_id,
    route: path`/email/${email.id}/attachments/${index}`,
  }));
  /** @type {Record<string, () => HTMLElement | Promise<HTMLElement>>} */
  const all = {
    ...(email.html_body && { HTML: () => htmlView({ html_body: email.html_body, attachments }) }),
    Text: () => h("div.text", { dir: "auto" }, ...linked(cut(email.text_body) || "This mail has no text.")),
    Headers: () =>
      h("dl.headers", {}, ...email.headers.flatMap(({ name, value }) => [h("dt", {}, name), h("dd", {}, value)])),
    Raw: async () => h("pre.raw", { tabindex: 0 }, cut(await (await send(path`/email/${email.id}/raw`)).text())),
  };
  const panel = h("div", { role: "tabpanel" });
  const tabs = Object.entries(all).map(([name, make]) => {
    const onclick = async () => {
      for (const other of tabs)
        Object.assign(other, { ariaSelected: `${other === tab}`, tabIndex: other === tab ? 0 : -1 });
      const content = await make();
      if (tab.ariaSelected === "true") fill(panel, content);
    };
    /** @type {HTMLButtonElement} */
    const tab = h("button", { type: "button", role: "tab", onclick }, name);
    return tab;
  });
  const bar = h("div.tabs", { role: "tablist" }, ...tabs);
  bar.addEventListener("keydown", ({ key }) => {
    const step = Number(key === "ArrowRight") - Number(key === "ArrowLeft");
    const next = step ? tabs.at((tabs.findIndex((tab) => tab.tabIndex === 0) + step) % tabs.length) : undefined;
    next?.focus();
    next?.click();
  });
  tabs[0]?.click();
  return h("div", {}, bar, panel);
}

/** @param {string} text */
const cut = (text) =>
  text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}\n… Download the raw mail for the rest.` : text;

/** @param {string} text */
const linked = (text) =>
  text
    .split(/(https?:\/\/[^\s<>"]{0,2000}[^\s<>".,;:!?)\]])/, 20_000)
    .map((piece, index) => (index % 2 ? h("a", { href: piece, target: "_blank", rel: "noreferrer" }, piece) : piece));
