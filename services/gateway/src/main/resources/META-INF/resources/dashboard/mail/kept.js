// Keeps half-written mail in this browser, for its account alone, until it is sent or discarded.
import { acting } from "../api.js";
import { redraw } from "../store.js";

/** @import {Values} from "../ui/forms.js" */

/**
 * @typedef {object} Writing
 * @property {string} id the draft's, or else a random one
 * @property {string} title
 * @property {string} route where it is sent, or the draft's
 * @property {string} [draftRoute] where it can be saved as a new draft
 * @property {Values} saved what the fields held at the start
 * @property {Values} typed
 * @property {string} key the Idempotency-Key, so that it goes once however often an answer is lost
 * @property {boolean} [mayHaveGone] it was sent, and no answer came
 * @property {{address: string, version: number, hasHtml: boolean, files: {id: string, filename: string, size: number}[], removed: string[]}} [draft]
 */

const prefix = () => `mailyard.unsent.${acting.account}.`;

/**
 * Files are too large for localStorage. Text is kept there all the same, since only that is written before a reload can cut in.
 * @template T
 * @param {(files: IDBObjectStore) => IDBRequest<T>} request
 * @returns {Promise<T>}
 */
const withFiles = (request) =>
  new Promise((resolve, reject) => {
    const opening = indexedDB.open("mailyard");
    opening.onupgradeneeded = () => opening.result.createObjectStore("files");
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      const transaction = opening.result.transaction("files", "readwrite");
      const asked = request(transaction.objectStore("files"));
      transaction.oncomplete = () => resolve(asked.result);
      transaction.onabort = () => reject(transaction.error);
      opening.result.close();
    };
  });

export const kept = {
  /** @returns {Writing[]} */
  all: () =>
    Object.keys(localStorage)
      .filter((key) => key.startsWith(prefix()))
      .sort()
      .map((key) => JSON.parse(localStorage.getItem(key) ?? "")),

  /** @param {Writing} writing */
  put: (writing) => localStorage.setItem(prefix() + writing.id, JSON.stringify(writing)),

  /**
   * @param {Writing} writing
   * @returns {Promise<File[]>}
   */
  files: async ({ id }) => (await withFiles((files) => files.get(prefix() + id))) ?? [],

  /**
   * @param {Writing} writing
   * @param {File[]} all
   */
  putFiles: ({ id }, all) => withFiles((files) => files.put(all, prefix() + id)),

  /** @param {Writing} writing */
  async forget({ id }) {
    localStorage.removeItem(prefix() + id);
    redraw();
    await withFiles((files) => files.delete(prefix() + id));
  },
};
