import { messageOf } from "./words.js";

/**
 * @param {string} text
 * @param {boolean} [bad]
 */
export function toast(text, bad) {
  const note = Object.assign(document.createElement("p"), { className: bad ? "bad" : "", textContent: text });
  document.getElementById("toasts")?.replaceChildren(note);
  setTimeout(() => note.remove(), Math.max(bad ? 8000 : 2500, text.length * 70));
}

/** @param {unknown} failure */
export const report = (failure) => toast(messageOf(failure), true);
