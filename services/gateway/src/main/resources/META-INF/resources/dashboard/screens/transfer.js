// Export and import of a mailbox's mail.
import { ApiError, path, send, upload } from "../api.js";
import { save } from "../mail/files.js";
import { refresh } from "../store.js";
import { h } from "../ui/dom.js";
import { useState } from "../ui/preact.js";
import { button, card, table } from "../ui/widgets.js";
import { counted, messageOf, plain } from "../ui/words.js";

/** @typedef {{imported: number, duplicates: number, failed: {number: number, message_id: string | null, reason: string}[]}} Imported */
/** @typedef {{text: string, share?: number, failed?: Imported["failed"], isProblem?: boolean}} Progress with a share while it runs */

const START_OF_A_MAIL = "\nFrom ";

/**
 * @param {string} address
 * @param {(progress: Progress) => void} tell
 */
async function exportMail(address, tell) {
  const answer = await send(path`/inbox/${address}/export`);
  const total = Number(answer.headers.get("X-Total-Count"));
  const decoder = new TextDecoder("latin1");
  let mails = 0;
  let tail = "\n";
  const counting = new TransformStream({
    transform(/** @type {Uint8Array} */ bytes, output) {
      const text = tail + decoder.decode(bytes);
      mails += text.split(START_OF_A_MAIL).length - 1;
      tail = text.slice(1 - START_OF_A_MAIL.length);
      tell({ text: `Exporting: ${mails} of ${counted(total, "mail")}`, share: mails / (total || 1) });
      output.enqueue(bytes);
    },
  });
  const file = await new Response(answer.body?.pipeThrough(counting)).blob().catch(() => {
    throw new ApiError(0, "The export was cut off, so nothing was saved. Try again.");
  });
  save(file, `${address}.mbox`);
  tell({ text: `Exported ${counted(mails, "mail")}.` });
}

/**
 * @param {string} address
 * @param {File} file
 * @param {(progress: Progress) => void} tell
 */
async function importMail(address, file, tell) {
  /** @type {Imported} */
  const { imported, duplicates, failed } = await upload(path`/inbox/${address}/import`, file, (share) =>
    tell({ text: `Importing ${file.name}: ${Math.floor(share * 100)}% sent`, share }),
  ).finally(() => refresh("mail"));
  const others = [
    duplicates && `${duplicates} were here already.`,
    failed.length && `${failed.length} could not be taken.`,
  ];
  tell({ text: [`Imported ${counted(imported, "mail")}.`, ...others].filter(Boolean).join(" "), failed });
}

/** @param {{address: string}} props */
export function Transfer({ address }) {
  const [progress, setProgress] = useState(/** @type {Progress | null} */ (null));
  const isRunning = progress?.share !== undefined;
  /** @param {() => Promise<void>} job */
  const run = (job) => {
    setProgress({ text: "Starting…", share: 0 });
    return job().catch((failure) => setProgress({ text: messageOf(failure), isProblem: true }));
  };
  /** @param {{currentTarget: HTMLInputElement}} event */
  const onchange = ({ currentTarget: picker }) => {
    const [file] = picker.files ?? [];
    picker.value = "";
    if (file) run(() => importMail(address, file, setProgress));
  };
  return card(
    "Export and import",
    "As an mbox file, which most mail programs read. You can also import one .eml file. Importing a file again adds nothing twice.",
    [
      h(
        "fieldset.others",
        { disabled: isRunning },
        button("Export", () => run(() => exportMail(address, setProgress)), { icon: "download" }),
        h("label.button.picker", {}, "Import a file", h("input.unseen", { type: "file", onchange })),
      ),
    ],
    progress && h(progress.isProblem ? "p.problem" : "p", { role: "status" }, progress.text),
    isRunning && h("progress", { value: progress.share, "aria-label": "Progress" }),
    Boolean(progress?.failed?.length) &&
      table(["Mail", "Why not"], progress?.failed ?? [], ({ number, message_id, reason }) => [
        [`Number ${number}`, h("small", {}, message_id)],
        plain(reason),
      ]),
  );
}
