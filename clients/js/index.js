// A client for tests that wait for mail. types/index.d.ts describes it.

/** @import * as types from "./types/index.js" */
/** @typedef {{id: string, subject: string, from_email: string}} Summary */
/** @typedef {<T>(path: string, deadline: number, body?: object) => Promise<T | undefined>} Call */

const WORTH_RETRYING = [429, 502, 503, 504];
const LONGEST_POLL = 20_000;
/** For a call that does not wait, which may still have to outlast a restart. */
const LAST_CALL = 10_000;

const env = /** @type {{process?: {env: Record<string, string | undefined>}}} */ (globalThis).process?.env ?? {};

/** @implements {types.Mailyard} */
export class Mailyard {
  /** @type {Record<string, string>} */
  #headers = {};

  /** @param {types.Server} [server] */
  constructor({ url = env.MAILYARD_URL || "http://127.0.0.1:8025", token = env.MAILYARD_TOKEN } = {}) {
    const { origin, pathname, username, password } = new URL(url);
    this.url = origin + pathname.replace(/\/+$/, "");
    if (username) {
      const login = new TextEncoder().encode(decodeURIComponent(`${username}:${password}`));
      this.#headers.Authorization = `Basic ${btoa(String.fromCharCode(...login))}`;
    } else if (token?.trim()) {
      this.#headers.Authorization = `Bearer ${token.trim()}`;
    }
  }

  async newInbox() {
    const local_part = crypto.randomUUID().replaceAll("-", "").slice(12);
    const made = /** @type {{address: string}} */ (await this.#call("/v1/inbox", Date.now() + 20_000, { local_part }));
    return this.inbox(made.address);
  }

  /**
   * @param {string} address
   * @returns {types.Inbox}
   */
  inbox(address) {
    return new Inbox(address, this.#call);
  }

  /**
   * Goes on across a rate limit or a restart until the deadline.
   * @type {Call}
   */
  #call = async (path, deadline, body) => {
    for (;;) {
      const request = { method: body ? "POST" : "GET", headers: this.#headers, body: body && JSON.stringify(body) };
      const { status, text } = await fetch(this.url + path, { ...request, signal: AbortSignal.timeout(30_000) })
        .then(async (answer) => ({ status: answer.status, text: await answer.text() }))
        .catch((failure) => ({ status: 0, text: `${failure.cause ?? failure}` }));
      if (status >= 200 && status < 300) return text ? JSON.parse(text) : undefined;
      const passing = status === 0 || (WORTH_RETRYING.includes(status) && !text.includes("ops_quota_exceeded"));
      if (!passing || Date.now() > deadline) {
        const what = status ? `${this.url} answered ${status}` : `Mailyard cannot be reached at ${this.url}`;
        throw new Error(`${what}: ${text}`);
      }
      // Spread out, so that tests which were refused together do not come back together.
      await new Promise((wake) => setTimeout(wake, 250 + Math.random() * 750));
    }
  };
}

/** @implements {types.Inbox} */
class Inbox {
  /** @type {Map<string, string>} */
  #cursors = new Map();
  /** @type {Set<string>} */
  #taken = new Set();
  #call;
  #path;

  /**
   * @param {string} address
   * @param {Call} call
   */
  constructor(address, call) {
    this.address = address;
    this.#call = call;
    this.#path = `/v1/inbox/${encodeURIComponent(address)}`;
  }

  /** @type {types.Inbox["waitFor"]} */
  async waitFor(subject, { timeout = 20_000, ...more } = {}) {
    const filter = filterOf(subject, more);
    const summary = await this.#next(filter, timeout);
    if (summary) return emailOf(await this.#call(`/v1/email/${summary.id}`, Date.now() + LAST_CALL));
    const wanted = filter.map(([name, text]) => ` with ${name} "${text}"`).join(",");
    throw new Error(`No mail${wanted} came to ${this.address} within ${timeout} ms. ${await this.#arrivals()}`);
  }

  /** @type {types.Inbox["assertNoMail"]} */
  async assertNoMail(subject, { timeout = 2_000, ...more } = {}) {
    const unwanted = await this.#next(filterOf(subject, more), timeout);
    if (unwanted) throw new Error(`A mail came to ${this.address}: ${describe(unwanted)}`);
  }

  /**
   * It gives nothing only after the server has said so at the deadline, so an outage never passes for "no mail".
   * @param {string[][]} filter
   * @param {number} timeout
   */
  async #next(filter, timeout) {
    const query = new URLSearchParams(filter).toString();
    const deadline = Date.now() + timeout;
    for (;;) {
      const left = Math.max(0, Math.min(deadline - Date.now(), LONGEST_POLL));
      const path = `${this.#path}?limit=1&timeout=${left}ms&since=${this.#cursors.get(query) ?? 0}&${query}`;
      /** @type {{emails: [Summary], next_since: string} | undefined} */
      const page = await this.#call(path, deadline + LAST_CALL);
      if (page) {
        const [summary] = page.emails;
        this.#cursors.set(query, page.next_since);
        if (this.#taken.has(summary.id)) continue;
        this.#taken.add(summary.id);
        return summary;
      }
      if (Date.now() >= deadline) return undefined;
    }
  }

  async #arrivals() {
    /** @type {{emails: Summary[]} | undefined} */
    const page = await this.#call(`${this.#path}/emails?limit=10`, Date.now() + LAST_CALL);
    const lines = page?.emails.map(describe) ?? [];
    return lines.length ? `The newest that came:\n  ${lines.join("\n  ")}` : "Nothing came at all.";
  }
}

/**
 * @param {string | undefined} subject
 * @param {Omit<types.WaitOptions, "timeout">} more
 */
function filterOf(subject, more) {
  return Object.entries({ subject, ...more }).flatMap(([name, text]) => {
    if (!["subject", "from", "to", "body", "smtpUser"].includes(name))
      throw new TypeError(`A wait has no option ${name}.`);
    if (text && typeof text !== "string") throw new TypeError(`The ${name} of a wait must be a string.`);
    return text ? [[name === "smtpUser" ? "smtp_user" : name, text]] : [];
  });
}

/**
 * @typedef {object} Content
 * @property {string} text_body
 * @property {string} html_body
 * @property {string[]} codes
 * @property {{url: string}[]} links
 * @property {types.ActionLink | null} action_link
 */

/** @param {Summary} email */
const describe = (email) => `${JSON.stringify(email.subject)} from ${email.from_email}`;

/**
 * @param {unknown} json
 * @returns {types.Email}
 */
function emailOf(json) {
  const { id, from_email, subject, text_body, html_body, codes, links, action_link } =
    /** @type {Summary & Content} */ (json);
  const urls = links.map(({ url }) => url);
  const email = {
    ...{ id, from: from_email, subject, text: text_body, html: html_body, codes, links: urls },
    actionLink: action_link,
    get code() {
      if (codes[0]) return codes[0];
      throw new Error(`The mail "${subject}" has no code.`);
    },
    /** @param {string} [containing] */
    link(containing) {
      const found = containing === undefined ? action_link?.url : urls.find((url) => url.includes(containing));
      if (found) return found;
      const wanted = containing === undefined ? "action link" : `link with "${containing}"`;
      throw new Error(`The mail "${subject}" has no ${wanted}. Its links: ${urls.join(", ")}`);
    },
  };
  // Or printing or comparing a mail that has no code would throw.
  return Object.defineProperty(email, "code", { enumerable: false });
}
