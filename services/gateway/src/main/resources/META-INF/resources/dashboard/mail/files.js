// Attachments: saving and reading those of an email, and picking those of a new mail.
import { ask, path, send } from "../api.js";
import { session } from "../session.js";
import { inform } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { icon } from "../ui/icons.js";
import { useState } from "../ui/preact.js";
import { button } from "../ui/widgets.js";
import { size } from "../ui/words.js";

/** @import {Email} from "../types.js" */

/**
 * @param {Blob} bytes
 * @returns {Promise<string>}
 */
export const asDataUrl = (bytes) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(`${reader.result}`);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(bytes);
  });

/**
 * The bytes get a type that no browser shows, since a blob's URL is on our origin.
 * @param {Blob} bytes
 * @param {string} name
 */
export function save(bytes, name) {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * @param {string} route
 * @param {string} name
 */
export const download = async (route, name) => save(await (await send(route)).blob(), name);

/**
 * @param {string} route
 * @param {string} name
 */
async function showText(route, name) {
  /** @type {{text: string, truncated: boolean}} */
  const { text, truncated } = await ask(`${route}/text`);
  inform(name, () => [
    h("div.text.raw", { dir: "auto", tabindex: 0 }, text || "This file has no text."),
    truncated && h("p.hint", {}, "This is only the start. Download the file for the rest."),
  ]);
}

/** @param {Email} email */
export const attachmentList = ({ id, attachments }) =>
  attachments.length > 0 &&
  h(
    "div.files",
    {},
    attachments.map(({ index, filename, content_type, size: bytes }) => {
      const route = path`/email/${id}/attachments/${index}`;
      const name = filename || "Unnamed";
      return h(
        "span.file",
        {},
        h(
          "button.button",
          { type: "button", onclick: () => download(route, name) },
          icon("clip"),
          h("bdi", {}, name),
          h("small", {}, size(bytes)),
        ),
        !/^(image|audio|video)\//.test(content_type) &&
          button(`Read the text of ${name}`, () => showText(route, name), { icon: "list", look: "bare" }),
      );
    }),
  );

/**
 * Each pick adds to the files that are there.
 * @param {{files: {name: string, size: number, remove: () => void}[], onAdd: (added: File[]) => void}} props
 */
export function FilePicker({ files, onAdd }) {
  const [problem, setProblem] = useState("");
  /** @param {{currentTarget: HTMLInputElement}} event */
  const onchange = ({ currentTarget: picker }) => {
    const most = session.config.max_attachment_bytes;
    let total = files.reduce((sum, file) => sum + file.size, 0);
    /** @type {File[]} */
    const taken = [];
    /** @type {string[]} */
    const refused = [];
    for (const file of picker.files ?? []) {
      if (total + file.size > most) {
        refused.push(`${file.name} (${size(file.size)})`);
      } else {
        total += file.size;
        taken.push(file);
      }
    }
    picker.value = "";
    setProblem(refused.length ? `Not added: ${refused.join(", ")}. A mail's files can have ${size(most)} in all.` : "");
    onAdd(taken);
  };
  return h(
    "div.files",
    {},
    h(
      "label.button.picker",
      {},
      icon("clip"),
      "Attach files",
      h("input.unseen", { type: "file", multiple: true, onchange }),
    ),
    files.map(({ name, size: bytes, remove }) =>
      h(
        "span.file",
        {},
        h("bdi", {}, name),
        h("small", {}, size(bytes)),
        button(`Remove ${name}`, remove, { icon: "close", look: "bare" }),
      ),
    ),
    h("p.problem", { role: "alert" }, problem || null),
  );
}
