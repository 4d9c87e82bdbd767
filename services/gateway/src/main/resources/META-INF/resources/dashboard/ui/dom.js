// Describes elements. Strings only ever become text nodes, so nothing that a mail says is read as markup.
import { view } from "./preact.js";

/** @typedef {import("preact").ComponentChildren} Child */
/**
 * @typedef {object} Listeners
 * @property {(event: MouseEvent) => unknown} [onclick]
 * @property {(event: KeyboardEvent) => unknown} [onkeydown]
 * @property {(event: Event & {currentTarget: HTMLInputElement}) => unknown} [oninput]
 * @property {(event: Event & {currentTarget: HTMLInputElement}) => unknown} [onchange]
 */
/** @typedef {Listeners & Record<string, unknown>} Attributes */

/**
 * @param {string} selector a tag, and classes after dots
 * @param {Attributes} [attributes] one that is false is left out
 * @param {...Child} children
 */
export function h(selector, attributes = {}, ...children) {
  const [tag = "div", ...classes] = selector.split(".");
  const kept = Object.entries(attributes).filter(([name, value]) => value !== false || name === "checked");
  return view(tag, { ...Object.fromEntries(kept), class: classes.join(" ") || undefined }, ...children);
}
