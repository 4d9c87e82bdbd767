import { fill, h, messageOf } from "./dom.js";
import { button, copyable } from "./widgets.js";

/** @import {Attributes, Child} from "./dom.js" */

/** @typedef {(values: Record<string, string>, data: FormData) => unknown} Submit */

/**
 * @param {string} label
 * @param {HTMLElement} control
 * @param {string} [hint]
 */
export const field = (label, control, hint) =>
  h("div.field", {}, h("label", {}, h("span", {}, label), control), hint && h("small", {}, hint));

/**
 * @param {string} label
 * @param {string} name
 * @param {Attributes} [attributes]
 * @param {string} [hint]
 */
export const input = (label, name, attributes, hint) =>
  field(label, h("input", { name, autocomplete: "off", autocapitalize: "off", ...attributes }), hint);

/**
 * @param {string} label
 * @param {string} name
 * @param {[value: string, text: string][]} options
 * @param {string} [chosen]
 */
export function select(label, name, options, chosen) {
  const choices = options.map(([value, text]) =>
    Object.assign(new Option(text, value), { selected: value === chosen }),
  );
  return field(label, h("select", { name }, ...choices));
}

/**
 * A refusal shows inside the form, which keeps what was typed.
 * @param {Child[]} fields
 * @param {string} label
 * @param {Submit} submit
 * @param {{look?: "primary" | "danger", beside?: Child}} [options]
 */
export function form(fields, label, submit, { look = "primary", beside } = {}) {
  const problem = h("p.problem", { role: "alert" });
  const go = h(`button.button.${look}`, { type: "submit" }, label);
  /** @param {Event} event */
  const onsubmit = async (event) => {
    event.preventDefault();
    if (go.ariaBusy) return;
    go.ariaBusy = "true";
    fill(problem);
    const data = new FormData(element);
    try {
      await submit(Object.fromEntries([...data].map(([name, value]) => [name, `${value}`])), data);
    } catch (failure) {
      fill(problem, messageOf(failure));
    }
    go.ariaBusy = null;
  };
  const element = h("form", { onsubmit }, ...fields, problem, h("div.actions", {}, beside, go));
  return element;
}

/**
 * @param {string} title
 * @param {Child[]} fields
 * @param {string} label
 * @param {Submit} submit
 * @param {{look?: "primary" | "danger", cancel?: boolean}} [options]
 */
export function dialog(title, fields, label, submit, { look, cancel = true } = {}) {
  /** @type {Submit} */
  const submitAndClose = async (values, data) => {
    await submit(values, data);
    element.close();
  };
  const beside = cancel && button("Cancel", () => element.close());
  /** @type {HTMLDialogElement} */
  const element = h(
    "dialog",
    { "aria-label": title, onclose: () => element.remove() },
    h("h2", {}, title),
    form(fields, label, submitAndClose, { look, beside }),
  );
  document.body.append(element);
  element.showModal();
  return element;
}

/**
 * A button for what cannot be undone.
 * @param {string} verb
 * @param {string} name
 * @param {string} consequence
 * @param {() => unknown} action
 */
export const destroyButton = (verb, name, consequence, action) =>
  button(
    `${verb} ${name}`,
    () => dialog(`${verb} ${name}?`, [h("p", {}, consequence)], verb, action, { look: "danger" }),
    {
      icon: "trash",
      look: "bare",
    },
  );

/**
 * @param {string} what
 * @param {string} secret
 */
export const showSecret = (what, secret) =>
  dialog(
    `Your new ${what}`,
    [h("p", {}, "Copy it now. It is not shown again."), copyable(secret, what)],
    "Done",
    () => {},
    {
      cancel: false,
    },
  );
