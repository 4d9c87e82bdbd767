import { h, toast } from "./dom.js";
import { icon } from "./icons.js";

/** @import {Child} from "./dom.js" */
/** @import {IconName} from "./icons.js" */

const TONES = {
  good: ["pass", "verified", "active", "delivered", "allow"],
  bad: ["fail", "permerror", "failed", "bounced", "mismatch", "disabled", "block", "blocked"],
  warn: ["softfail", "temperror", "policy", "pending", "missing", "unreachable", "deferred", "queued", "paused"],
};

/**
 * It ignores clicks while its action runs. A bare one shows only its icon.
 * @param {string} label
 * @param {() => unknown} action
 * @param {{icon?: IconName, look?: "primary" | "danger" | "bare"}} [options]
 */
export function button(label, action, { icon: picture, look } = {}) {
  const onclick = async () => {
    if (element.ariaBusy) return;
    element.ariaBusy = "true";
    try {
      await action();
    } finally {
      element.ariaBusy = null;
    }
  };
  const name = look === "bare" && label;
  const element = h(
    `button.button.${look ?? "plain"}`,
    { type: "button", onclick, title: name, "aria-label": name },
    picture && icon(picture),
    !name && label,
  );
  return element;
}

/** @param {string} text */
export async function copy(text) {
  if (navigator.clipboard) {
    await navigator.clipboard.writeText(text);
  } else {
    // Browsers offer the clipboard only under HTTPS and on localhost.
    const holder = h("textarea.unseen", {}, text);
    (document.querySelector("dialog") ?? document.body).append(holder);
    holder.select();
    document.execCommand("copy");
    holder.remove();
  }
  toast("Copied");
}

/**
 * @param {string} text
 * @param {string} what
 */
export const copyable = (text, what) =>
  h(
    "span.copyable",
    {},
    h("code", {}, text),
    button(`Copy ${what}`, () => copy(text), { icon: "copy", look: "bare" }),
  );

/**
 * @param {string} word which decides the colour
 * @param {string} [label]
 */
export function badge(word, label = word) {
  const [tone] = Object.entries(TONES).find(([, words]) => words.includes(word)) ?? ["neutral"];
  return h(`span.badge.${tone}`, {}, label);
}

/**
 * @param {IconName} picture
 * @param {string} title
 * @param {Child} text
 * @param {...Child} actions
 */
export const empty = (picture, title, text, ...actions) =>
  h("div.empty", {}, icon(picture), h("h2", {}, title), h("p", {}, text), ...actions);

/**
 * @param {string} title
 * @param {Child} intro
 * @param {Child[]} actions
 * @param {...Child} content
 * @returns {import("../types.js").Screen}
 */
export const page = (title, intro, actions, ...content) => ({
  title,
  element: h("div.page", {}, heading(h("h1", {}, title), intro, actions), ...content),
});

/**
 * @param {Child} title
 * @param {Child} intro
 * @param {Child[]} actions
 * @param {...Child} content
 */
export const card = (title, intro, actions, ...content) =>
  h("section.card", {}, heading(h("h2", {}, title), intro, actions), ...content);

/**
 * @param {HTMLElement} title
 * @param {Child} intro
 * @param {Child[]} actions
 */
const heading = (title, intro, actions) =>
  h("header.heading", {}, h("div", {}, title, intro && h("p", {}, intro)), h("div.actions", {}, ...actions));

/**
 * On a phone each row becomes a block, with its labels beside its cells. A column without a label holds actions.
 * @param {string[]} labels
 * @param {(Child | Child[])[][]} rows
 */
export function table(labels, rows) {
  /** @type {(content: Child | Child[], index: number) => HTMLElement} */
  const cell = (content, index) =>
    h("td", { "data-label": labels[index] }, h(labels[index] ? "div" : "div.actions", {}, ...[content].flat()));
  return h(
    "table",
    {},
    h("thead", {}, h("tr", {}, ...labels.map((label) => h("th", { "aria-label": !label && "Actions" }, label)))),
    h("tbody", {}, ...rows.map((cells) => h("tr", {}, ...cells.map(cell)))),
  );
}
