// The lines that are ticked, and what can be done to all of them at once.
import { ask } from "../api.js";
import { refresh } from "../store.js";
import { confirm, dialog } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { input, select } from "../ui/forms.js";
import { useLayoutEffect, useRef, useState } from "../ui/preact.js";
import { toast } from "../ui/toast.js";
import { button } from "../ui/widgets.js";
import { counted } from "../ui/words.js";
import { linesOf, pageRoute } from "./lines.js";

/** @import {Line, Page, Source} from "./lines.js" */

/** @typedef {{read?: boolean, starred?: boolean, add_labels?: string[], remove_labels?: string[]} | "delete"} Action */
/** @typedef {ReturnType<typeof useSelection>} Selection */

const AT_ONCE = 50;

/**
 * @param {Source} source
 * @param {Line[]} lines
 */
export function useSelection(source, lines) {
  // With `until`, it is all that match and had come by then, but for those in `ids`.
  const none = { route: source.route, ids: /** @type {Set<string>} */ (new Set()), until: "" };
  const [kept, setKept] = useState(none);
  const last = useRef("");
  useLayoutEffect(() => setKept(none), [source.route]);
  const { ids, until } = kept.route === source.route ? kept : none;
  /** @param {Line} line */
  const has = (line) => (until ? line.latest.created_at <= until && !ids.has(line.id) : ids.has(line.id));
  return {
    has,
    isAll: Boolean(until),
    exceptions: until ? ids.size : 0,
    newest: lines[0]?.latest,
    lines: lines.filter(has),
    clear: () => setKept(none),
    chooseAll: () => setKept({ ...none, until: lines[0]?.latest.created_at ?? "" }),
    /**
     * @param {Line} line
     * @param {boolean} [fromLast] also the lines between it and the one that was ticked before
     */
    toggle(line, fromLast) {
      const [here, there] = [line.id, last.current].map((id) => lines.findIndex((each) => each.id === id));
      const [from = 0, to = 0] = [here ?? 0, fromLast && there !== -1 ? there : here].sort((a = 0, b = 0) => a - b);
      const next = new Set(ids);
      for (const { id } of lines.slice(from, to + 1)) next[ids.has(line.id) ? "delete" : "add"](id);
      last.current = line.id;
      setKept({ ...none, ids: next, until });
    },
  };
}

/**
 * Keeps a deletion from taking a reply that has come since this email was the newest on the screen.
 * @param {import("../types.js").Summary | undefined} newest
 */
export const upTo = (newest) => ({ before: new Date(Date.parse(newest?.created_at ?? "") + 1).toISOString() });

/**
 * @param {Line[]} lines
 * @param {Action} action
 * @param {Selection} selection
 */
function applyTo(lines, action, selection) {
  /** @param {boolean} threads */
  const idsOf = (threads) => lines.filter((line) => line.isThread === threads).map((line) => line.id);
  const which = { ids: idsOf(false), thread_ids: idsOf(true) };
  return action === "delete"
    ? ask("/me/messages/delete", { method: "POST", body: { ...which, ...upTo(selection.newest) } })
    : ask("/me/messages", { method: "PATCH", body: { ...which, ...action } });
}

/**
 * @param {Source} source
 * @param {Selection} selection
 * @returns {AsyncGenerator<Line[]>}
 */
async function* batches(source, selection) {
  if (!selection.isAll) {
    for (let start = 0; start < selection.lines.length; start += AT_ONCE)
      yield selection.lines.slice(start, start + AT_ONCE);
    return;
  }
  /** @type {number | null} */
  let before = null;
  do {
    /** @type {Page} */
    const page = await ask(pageRoute(source, before));
    if (page.complete === false) throw new Error("Some mail cannot be searched yet. Try again in a moment.");
    yield linesOf(page, source).filter(selection.has);
    before = page.next_before;
  } while (before);
}

/**
 * @param {Source} source
 * @param {Selection} selection
 * @param {Action} action
 * @param {string} done what it says afterwards
 */
async function apply(source, selection, action, done) {
  let mails = 0;
  try {
    for await (const lines of batches(source, selection)) {
      if (lines.length === 0) continue;
      await applyTo(lines, action, selection);
      mails += lines.reduce((sum, line) => sum + line.count, 0);
      toast(`${counted(mails, "mail")} so far…`);
    }
    // Its buttons go with it, and would take the focus along.
    if (document.activeElement?.closest(".selection"))
      document.querySelector(".selection")?.querySelector("input")?.focus();
    selection.clear();
    toast(`${counted(mails, "mail")} ${done}`);
  } finally {
    await refresh("mail");
  }
}

/**
 * @param {(action: Action, done: string) => unknown} run
 * @param {boolean} [canRemove]
 */
export const askForLabel = (run, canRemove) =>
  dialog({
    title: canRemove ? "Change a label" : "Add a label",
    label: canRemove ? "Apply" : "Add",
    fields: () => [
      input("Label", "label", { required: true }),
      canRemove &&
        select("Action", "remove", [
          ["", "Add it"],
          ["on", "Remove it"],
        ]),
    ],
    submit: ({ label = "", remove }) =>
      run(remove ? { remove_labels: [label] } : { add_labels: [label] }, remove ? "unlabelled" : "labelled"),
  });

/**
 * @param {Source} source
 * @param {Selection} selection
 * @param {{lines: Line[], isWhole: boolean}} list
 */
export function selectionBar(source, selection, { lines, isWhole }) {
  const any = selection.lines.length > 0;
  const isOpenEnded = selection.isAll && !isWhole;
  const mails = counted(
    selection.lines.reduce((sum, line) => sum + line.count, 0),
    "mail",
  );
  /** @type {(action: Action, done: string) => Promise<void>} */
  const run = (action, done) => apply(source, selection, action, done);
  const but = selection.exceptions > 0 ? `, but for ${selection.exceptions}` : "";
  const starred = selection.lines.every((line) => line.labels.includes("starred"));
  const box = h("input", {
    type: "checkbox",
    "aria-label": "Select all",
    checked: any && selection.lines.length === lines.length,
    indeterminate: any && selection.lines.length < lines.length,
    onclick: any ? selection.clear : selection.chooseAll,
  });
  const destroy = () =>
    confirm(
      "Delete",
      isOpenEnded ? `all the mail ${source.isNarrowed ? "that matches" : "in this list"}${but}` : mails,
      `${isOpenEnded ? `That is more than ${mails}. ` : ""}Deleted mail cannot be brought back.`,
      () => run("delete", "deleted"),
    );
  return h(
    "div.selection",
    {},
    h("label", {}, box),
    h("span", { role: "status" }, any ? (isOpenEnded ? `All selected${but}` : `${mails} selected`) : "Select all"),
    any && [
      button("Mark as read", () => run({ read: true }, "marked as read"), {
        icon: "opened",
        look: "bare",
        shortcut: "i",
      }),
      button("Mark as unread", () => run({ read: false }, "marked as unread"), {
        icon: "mail",
        look: "bare",
        shortcut: "u",
      }),
      button(
        starred ? "Remove the stars" : "Star them",
        () => run({ starred: !starred }, starred ? "unstarred" : "starred"),
        {
          icon: "star",
          look: "bare",
          shortcut: "s",
        },
      ),
      button("Label them", () => askForLabel(run, true), { icon: "tag", look: "bare", shortcut: "l" }),
      button("Delete them", destroy, { icon: "trash", look: "bare", shortcut: "#" }),
    ],
  );
}
