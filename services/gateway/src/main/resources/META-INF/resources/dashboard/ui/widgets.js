import { session } from "../session.js";
import { refresh } from "../store.js";
import { h } from "./dom.js";
import { icon } from "./icons.js";
import { useState, view } from "./preact.js";
import { report, toast } from "./toast.js";
import { messageOf } from "./words.js";

/** @import {Remote} from "../store.js" */
/** @import {Child} from "./dom.js" */
/** @import {IconName} from "./icons.js" */

/**
 * @typedef {object} ButtonOptions
 * @property {IconName} [icon]
 * @property {"primary" | "danger" | "bare"} [look] a bare one shows only its icon
 * @property {string} [shortcut]
 * @property {boolean} [pressed]
 * @property {boolean} [expanded]
 */

const TONES = {
  good: "pass verified active delivered allow stored",
  bad: "fail permerror failed bounced mismatch disabled block blocked refused rejected no-domain",
  warn: "softfail temperror policy pending missing unreachable deferred queued paused held",
};

/**
 * It ignores clicks while its action runs.
 * @param {ButtonOptions & {label: string, action: () => unknown}} props
 */
function Button({ label, action, icon: picture, look, shortcut, pressed, expanded }) {
  const [busy, setBusy] = useState(false);
  const onclick = async () => {
    if (busy) return;
    setBusy(true);
    try {
      await action();
    } catch (failure) {
      // A fault of this page must reach the console too.
      if (failure instanceof TypeError) throw failure;
      report(failure);
    } finally {
      setBusy(false);
    }
  };
  const name = look === "bare" && label;
  return h(
    `button.button.${look ?? "plain"}`,
    {
      type: "button",
      onclick,
      title: name,
      "aria-label": name,
      "aria-busy": busy,
      "aria-keyshortcuts": shortcut,
      "aria-pressed": pressed?.toString(),
      "aria-expanded": expanded?.toString(),
    },
    picture && icon(picture),
    !name && label,
  );
}

/**
 * @param {string} label
 * @param {() => unknown} action
 * @param {ButtonOptions} [options]
 */
export const button = (label, action, options) => view(Button, { label, action, ...options });

/** @param {string} text */
export async function copy(text) {
  if (navigator.clipboard) {
    await navigator.clipboard.writeText(text);
  } else {
    // Browsers offer the clipboard only under HTTPS and on localhost.
    const holder = Object.assign(document.createElement("textarea"), { className: "unseen", value: text });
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
  const [tone] = Object.entries(TONES).find(([, words]) => words.split(" ").includes(word.replace(" ", "-"))) ?? [];
  return h(`span.badge.${tone ?? "neutral"}`, {}, label);
}

/**
 * Short, with the whole time as its tooltip.
 * @param {string} iso
 * @param {boolean} [exact] with the day and the second
 */
export function time(iso, exact) {
  const date = new Date(iso);
  const today = date.toDateString() === new Date().toDateString();
  /** @type {Intl.DateTimeFormatOptions} */
  const style = { dateStyle: today ? undefined : "medium", timeStyle: exact ? "medium" : today ? "short" : undefined };
  return h("time", { datetime: iso, title: date.toLocaleString() }, date.toLocaleString([], style));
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
 * @param {"plain" | "warn"} tone
 * @param {Child} text
 * @param {...Child} actions
 */
export const notice = (tone, text, ...actions) =>
  h(`div.notice.${tone}`, { role: "status" }, h("p", {}, text), h("div.actions", {}, ...actions));

/**
 * Shows what has been loaded, or why it could not be.
 * @template T
 * @param {Remote<T>} remote
 * @param {(data: T) => Child} draw
 */
export function loaded({ data, failure }, draw) {
  if (data !== undefined) return draw(data);
  return failure
    ? empty(
        "alert",
        "This could not be loaded",
        messageOf(failure),
        button("Try again", () => refresh()),
      )
    : h("p.hint.loading", {}, "Loading…");
}

/**
 * Names the browser's tab after a screen, with what waits for its reader.
 * @param {string} title
 * @param {Child} screen
 */
export function titled(title, screen) {
  const { unread, drafts } = session.counts ?? {};
  const waiting = [unread && `${unread} unread`, drafts && `${drafts} waiting`].filter(Boolean).join(", ");
  document.title = `${waiting && `(${waiting}) `}${title} · Mailyard`;
  return screen;
}

/**
 * @param {string} title
 * @param {Child} intro
 * @param {Child[]} actions
 * @param {...Child} content
 */
export const page = (title, intro, actions, ...content) =>
  titled(title, h("div.page", {}, heading(h("h1", { dir: "auto" }, title), intro, actions), ...content));

/**
 * @param {Child} title
 * @param {Child} intro
 * @param {Child[]} actions
 * @param {...Child} content
 */
export const card = (title, intro, actions, ...content) =>
  h("section.card", {}, heading(h("h2", {}, title), intro, actions), ...content);

/**
 * @param {Child} title
 * @param {Child} intro
 * @param {Child[]} actions
 */
const heading = (title, intro, actions) =>
  h("header.heading", {}, h("div", {}, title, intro && h("p", {}, intro)), h("div.actions", {}, ...actions));

/**
 * On a phone each row becomes a block, with its labels beside its cells. A column without a label holds actions.
 * @template {object} Item
 * @param {string[]} labels
 * @param {Item[]} items
 * @param {(item: Item) => Child[]} cells
 */
export function table(labels, items, cells) {
  /** @type {(content: Child, index: number) => Child} */
  const cell = (content, index) =>
    h("td", { "data-label": labels[index] || false }, h(labels[index] ? "div" : "div.actions", {}, content));
  return h(
    "table",
    {},
    h(
      "thead",
      {},
      h(
        "tr",
        {},
        labels.map((label) => h("th", {}, label || h("span.unseen", {}, "Actions"))),
      ),
    ),
    // By its id, so that a row which moves takes its focus and its running action along.
    h(
      "tbody",
      {},
      items.map((item) => h("tr", { key: "id" in item && item.id }, cells(item).map(cell))),
    ),
  );
}
