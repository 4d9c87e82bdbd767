import { redraw } from "../store.js";
import { h } from "./dom.js";
import { Form } from "./forms.js";
import { useLayoutEffect, useRef, useState, view } from "./preact.js";
import { button, copyable } from "./widgets.js";

/** @import {Child} from "./dom.js" */
/** @import {Submit, Values} from "./forms.js" */

/**
 * The functions are called at each drawing, so that a dialog shows what is true now.
 * @typedef {object} Dialog
 * @property {string} title
 * @property {string} label
 * @property {() => Child} fields
 * @property {Submit} [submit] the dialog closes unless this fails or gives false
 * @property {() => Values} [saved]
 * @property {Values} [typed]
 * @property {(typed: Values) => void} [onType]
 * @property {(close: () => void) => Child} [beside]
 * @property {string | false} [cancel] the label of the button that closes it
 * @property {"primary" | "danger"} [look]
 * @property {boolean} [wide]
 * @property {boolean} [needsCtrlEnter] Enter alone does not submit it
 * @property {boolean} [stays] only its main button closes it
 */

/** @type {Map<Dialog, {onClose: (done: boolean) => void, busy: boolean}>} */
const open = new Map();

/**
 * @param {Dialog} described
 * @returns {Promise<boolean>} once it is closed: whether its main button did that
 */
export const ask = (described) =>
  new Promise((onClose) => {
    open.set(described, { onClose, busy: false });
    redraw();
  });

/** @param {Dialog} described */
export const dialog = (described) => void ask(described);

export const hasDialog = () => open.size > 0;

/**
 * @param {Dialog} described
 * @param {boolean} done
 */
function close(described, done) {
  open.get(described)?.onClose(done);
  open.delete(described);
  redraw();
}

/**
 * Not while its request runs, since that would go on unseen.
 * @param {Dialog} described
 */
function cancel(described) {
  if (!described.stays && !open.get(described)?.busy) close(described, false);
}

addEventListener("hashchange", () => {
  for (const described of open.keys()) cancel(described);
});

export const Dialogs = () => [...open.keys()].map((described) => view(Box, { described, key: described }));

/** @param {{described: Dialog}} props */
function Box({ described }) {
  const {
    title,
    label,
    fields,
    submit,
    saved,
    typed,
    onType,
    beside,
    cancel: cancelLabel = "Cancel",
    look,
  } = described;
  const element = useRef(/** @type {HTMLDialogElement | null} */ (null));
  const [busy, setBusy] = useState(false);
  useLayoutEffect(() => {
    const box = element.current;
    box?.showModal();
    // Closing gives the focus back to what had it.
    return () => box?.close();
  }, []);
  /** @param {boolean} now */
  const onBusy = (now) => {
    Object.assign(open.get(described) ?? {}, { busy: now });
    setBusy(now);
  };
  /** @type {Submit} */
  const submitAndClose = async (...given) => (await submit?.(...given)) !== false && close(described, true);
  /** @param {KeyboardEvent} event */
  const onkeydown = (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey))
      element.current?.querySelector("form")?.requestSubmit();
    const isInLine = event.target instanceof HTMLInputElement && event.target.type !== "file";
    if (event.key === "Enter" && isInLine && described.needsCtrlEnter) event.preventDefault();
    if (event.key !== "Escape") return;
    event.preventDefault();
    cancel(described);
  };
  const others = h(
    "fieldset.others",
    { disabled: busy },
    beside?.(() => cancel(described)),
    cancelLabel && button(cancelLabel, () => cancel(described)),
  );
  return h(
    described.wide ? "dialog.wide" : "dialog",
    { ref: element, "aria-label": title, closedby: "none", onkeydown, onclose: () => close(described, false) },
    h("h2", {}, title),
    view(
      Form,
      { label, submit: submitAndClose, saved: saved?.(), typed, onType, onBusy, look, beside: others },
      fields(),
    ),
  );
}

/**
 * Asks before what cannot be undone.
 * @param {string} verb
 * @param {string} name
 * @param {Child} consequence
 * @param {() => unknown} action
 */
export const confirm = (verb, name, consequence, action) =>
  dialog({
    title: `${verb} ${name}?`,
    label: verb,
    look: "danger",
    fields: () => h("p", {}, consequence),
    submit: action,
  });

/**
 * For a row of a table, or a toolbar.
 * @param {Parameters<typeof confirm>} given
 */
export const destroyButton = (...given) =>
  button(`${given[0]} ${given[1]}`, () => confirm(...given), { icon: "trash", look: "bare" });

/**
 * @param {string} title
 * @param {() => Child} fields
 */
export const inform = (title, fields) => dialog({ title, label: "Done", cancel: false, wide: true, fields });

/**
 * @param {string} what
 * @param {string} secret
 */
export const showSecret = (what, secret) =>
  dialog({
    title: `Your new ${what}`,
    label: "Done",
    cancel: false,
    stays: true,
    fields: () => [h("p", {}, "Copy it now. It is not shown again."), copyable(secret, what)],
  });
