// An email's labels, and the dialog that changes them.
import { patch, path } from "../api.js";
import { fill, h } from "../ui/dom.js";
import { dialog, input } from "../ui/forms.js";
import { badge, button } from "../ui/widgets.js";

/** @import {Summary} from "../types.js" */

/**
 * @param {Summary} email
 * @param {() => unknown} onChange
 */
export function labelBar(email, onChange) {
  const bar = h("div.labels");

  /** @param {{add_labels?: string[], remove_labels?: string[]}} change */
  const relabel = async (change) => {
    /** @type {Summary} */
    const { labels } = await (await patch(path`/email/${email.id}`, change)).json();
    show(labels);
    await onChange();
  };
  const add = () =>
    dialog("Add a label", [input("Label", "label", { required: true })], "Add", ({ label = "" }) =>
      relabel({ add_labels: [label] }),
    );

  /** @param {string[]} labels */
  const show = (labels) =>
    fill(
      bar,
      ...labels.map((label) =>
        h(
          "span",
          {},
          badge("label", label),
          button(`Remove the label ${label}`, () => relabel({ remove_labels: [label] }), {
            icon: "close",
            look: "bare",
          }),
        ),
      ),
      button("Add label", add, { icon: "plus" }),
    );
  show(email.labels);
  return bar;
}
