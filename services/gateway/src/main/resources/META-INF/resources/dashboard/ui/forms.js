// A form holds only what was typed. Every other field shows what the server has now, and is not sent.
import { currentRoute, setQuery } from "../route.js";
import { h } from "./dom.js";
import { createContext, useContext, useLayoutEffect, useRef, useState, view } from "./preact.js";
import { messageOf } from "./words.js";

/** @import {Attributes, Child} from "./dom.js" */

/** @typedef {Record<string, string>} Values a ticked box has the value "on" */
/** @typedef {(values: Values, changed: Values, pressed: string) => unknown} Submit `pressed` is a button's value */
/** @typedef {[value: string, text: string][]} Options */

/**
 * @typedef {object} FormProps
 * @property {string} label of its main button
 * @property {Submit} submit gives false if nothing was done, so that the form keeps what was typed
 * @property {Values} [saved]
 * @property {Values} [typed] to start with
 * @property {(typed: Values) => void} [onType]
 * @property {(busy: boolean) => void} [onBusy]
 * @property {"primary" | "danger"} [look]
 * @property {Child} [beside] more buttons
 * @property {Child} [children]
 */

const Fields = createContext({
  values: /** @type {Values} */ ({}),
  /** @type {(name: string, value: string) => void} */
  set: () => {},
});

/**
 * A refusal shows inside the form, which keeps what was typed.
 * @param {FormProps} props
 */
export function Form({
  label,
  submit,
  saved = {},
  typed: initial = {},
  onType,
  onBusy,
  look = "primary",
  beside,
  children,
}) {
  const [typed, setTyped] = useState(initial);
  const [problem, setProblem] = useState("");
  const [busy, setBusy] = useState(false);
  // A password manager fills several fields before the next drawing.
  const latest = useRef(typed);
  /** @param {Values} all */
  const keep = (all) => {
    latest.current = all;
    setTyped(all);
  };
  /** @type {(name: string, value: string) => void} */
  const set = (name, value) => {
    const { [name]: _, ...others } = latest.current;
    keep(value === (saved[name] ?? "") ? others : { ...others, [name]: value });
    onType?.(latest.current);
  };
  /** @param {SubmitEvent} event */
  const onsubmit = async (event) => {
    event.preventDefault();
    if (busy) return;
    setBusy(true);
    onBusy?.(true);
    setProblem("");
    const sent = latest.current;
    const changed = Object.fromEntries(Object.entries(sent).filter(([name, value]) => value !== (saved[name] ?? "")));
    try {
      if ((await submit({ ...saved, ...sent }, changed, event.submitter?.getAttribute("value") ?? "")) !== false) {
        keep(Object.fromEntries(Object.entries(latest.current).filter(([name, value]) => value !== sent[name])));
      }
    } catch (failure) {
      setProblem(messageOf(failure));
    }
    setBusy(false);
    onBusy?.(false);
  };
  // The main button is first in the page, so that Enter presses it, and last on the screen.
  return h(
    "form",
    { onsubmit },
    view(Fields.Provider, { value: { values: { ...saved, ...typed }, set } }, children),
    h("p.problem", { role: "alert" }, problem || null),
    h("div.actions", {}, h(`button.button.${look}`, { type: "submit", "aria-busy": busy }, label), beside),
  );
}

/** @param {{tag: string, label: string, name: string, attributes?: Attributes, hint?: Child, children?: Child}} props */
function Field({ tag, label, name, attributes, hint, children }) {
  const { values, set } = useContext(Fields);
  const value = values[name] ?? "";
  const control = h(
    tag,
    { name, value, oninput: (event) => set(name, event.currentTarget.value), ...attributes },
    children,
  );
  return h("div.field", {}, h("label", {}, h("span", {}, label), control), hint && h("small", {}, hint));
}

/**
 * @param {string} label
 * @param {string} name
 * @param {Attributes} [attributes]
 * @param {Child} [hint]
 */
export const input = (label, name, attributes, hint) =>
  view(Field, {
    tag: "input",
    label,
    name,
    hint,
    attributes: { autocomplete: "off", autocapitalize: "off", ...attributes },
  });

/**
 * @param {string} label
 * @param {string} name
 * @param {Attributes} [attributes]
 * @param {Child} [hint]
 */
export const textarea = (label, name, attributes, hint) =>
  view(Field, { tag: "textarea", label, name, hint, attributes: { rows: 9, dir: "auto", ...attributes } });

/** @param {Options} all */
const options = (all) => all.map(([value, text]) => h("option", { value, key: value }, text));

/**
 * @param {string} label
 * @param {string} name
 * @param {Options} all
 * @param {Child} [hint]
 */
export const select = (label, name, all, hint) =>
  view(Field, { tag: "select", label, name, hint, attributes: { "aria-label": label } }, options(all));

/** @param {{label: string, name: string}} props */
function Checkbox({ label, name }) {
  const { values, set } = useContext(Fields);
  const box = h("input", {
    type: "checkbox",
    checked: Boolean(values[name]),
    onchange: (event) => set(name, event.currentTarget.checked ? "on" : ""),
  });
  return h("label.choice", {}, box, label);
}

/**
 * @param {string} label
 * @param {string} name
 */
export const checkbox = (label, name) => view(Checkbox, { label, name });

/** @param {{label: string, name: string}} props */
function QueryInput({ label, name }) {
  const inUrl = currentRoute().query.get(name) ?? "";
  const [typed, setTyped] = useState(/** @type {string | null} */ (null));
  useLayoutEffect(() => {
    if (typed === null) return;
    const timer = setTimeout(() => {
      setQuery({ [name]: typed });
      setTyped(null);
    }, 300);
    return () => clearTimeout(timer);
  }, [typed]);
  return h("input", {
    type: "search",
    placeholder: label,
    "aria-label": label,
    autocapitalize: "off",
    value: typed ?? inUrl,
    oninput: (event) => setTyped(event.currentTarget.value),
  });
}

/**
 * A filter that is kept in the URL.
 * @param {string} label
 * @param {string} name
 */
export const queryInput = (label, name) => view(QueryInput, { label, name });

/**
 * @param {string} label
 * @param {string} name
 * @param {Options} all
 */
export const querySelect = (label, name, all) =>
  h(
    "select",
    {
      "aria-label": label,
      value: currentRoute().query.get(name) ?? "",
      oninput: (event) => setQuery({ [name]: event.currentTarget.value }),
    },
    options(all),
  );
