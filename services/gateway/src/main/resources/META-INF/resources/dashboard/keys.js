// Keyboard shortcuts. A button that names a key is pressed by that key.
import { dialog } from "./ui/dialogs.js";
import { h } from "./ui/dom.js";
import { useLayoutEffect, useRef } from "./ui/preact.js";

const KEYS = {
  "j k": "Open the next or the previous mail",
  x: "Select the open mail",
  "*": "Select all",
  "#": "Delete",
  u: "Mark as unread",
  i: "Mark the selected mail as read",
  s: "Star",
  l: "Label",
  "r a f": "Reply, reply to all, forward",
  c: "Write a mail",
  "/": "Search",
  Escape: "Clear the selection, or go back to the list",
  "Ctrl Enter": "Send",
  "?": "Show these keys",
};

export const showKeys = () =>
  dialog({
    title: "Keyboard shortcuts",
    label: "Done",
    cancel: false,
    fields: () =>
      h(
        "dl.headers.keys",
        {},
        Object.entries(KEYS).map(([keys, what]) => [
          h(
            "dt",
            {},
            keys.split(" ").map((key) => h("kbd", {}, key)),
          ),
          h("dd", {}, what),
        ]),
      ),
  });

/** @param {KeyboardEvent} event */
function isShortcut(event) {
  const typing =
    event.target instanceof Element && event.target.closest("input:not([type=checkbox]), textarea, select");
  // AltGr, which some keyboards need for # and *, counts as Ctrl and Alt together.
  const isCommand = event.metaKey || event.ctrlKey !== event.altKey;
  return !typing && !isCommand && !event.defaultPrevented && !document.querySelector("dialog");
}

/** @param {Record<string, () => unknown>} actions */
export function useKeys(actions) {
  const latest = useRef(actions);
  latest.current = actions;
  useLayoutEffect(() => {
    /** @param {KeyboardEvent} event */
    const onKey = (event) => {
      if (!isShortcut(event) || !Object.hasOwn(latest.current, event.key)) return;
      event.preventDefault();
      latest.current[event.key]?.();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
}

// A selection's buttons come first, then those of the mail that has the focus, and else those of the newest open mail.
addEventListener("keydown", (event) => {
  if (!isShortcut(event)) return;
  const named = [...document.querySelectorAll("button")].filter(
    (each) => each.ariaKeyShortcuts === event.key && each.checkVisibility(),
  );
  const chosen =
    named.find((each) => each.closest(".selection")) ??
    named.find((each) => each.closest(".email:focus-within")) ??
    named.at(-1);
  if (chosen) {
    event.preventDefault();
    chosen.click();
  }
});
