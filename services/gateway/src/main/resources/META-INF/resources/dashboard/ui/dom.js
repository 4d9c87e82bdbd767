// Builds elements. Strings only ever become text nodes, so nothing that a mail says is read as markup.

/** @typedef {Node | string | false | null | undefined} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: Event) => unknown)>} Attributes */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag | `${Tag}.${string}`} selector a tag, and classes after dots
 * @param {Attributes} [attributes] a function is a listener
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(/** @type {Tag} */ (tag));
  if (classes.length) element.className = classes.join(" ");
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value || value === 0) element.setAttribute(name, value === true ? "" : `${value}`);
  }
  fill(element, ...children);
  return element;
}

/**
 * @param {Element} element
 * @param {...Child} children
 */
export function fill(element, ...children) {
  element.replaceChildren(.../** @type {(Node | string)[]} */ (children.filter(Boolean)));
}

/** @param {unknown} failure */
export const messageOf = (failure) => (failure instanceof Error ? failure.message : `${failure}`);

/**
 * @param {string} text
 * @param {boolean} [bad]
 */
export function toast(text, bad) {
  const note = h(bad ? "p.bad" : "p", {}, text);
  document.getElementById("toasts")?.replaceChildren(note);
  setTimeout(() => note.remove(), bad ? 8000 : 2500);
}

/**
 * Leaving a screen ends its requests, which is no fault.
 * @param {unknown} failure
 */
export const isAbort = (failure) => failure instanceof DOMException && failure.name === "AbortError";

/** @param {unknown} failure */
export function report(failure) {
  if (!isAbort(failure)) toast(messageOf(failure), true);
}

/** Builds the current screen again, from what the server has now. */
export const reload = () => dispatchEvent(new Event("reload"));
