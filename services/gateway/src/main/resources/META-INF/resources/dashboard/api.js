// The dashboard's only way to the server: /v1, at a pace that the free plan allows.

const REQUESTS_A_SECOND = 6;
const GUEST = "mailyard.guest";

/** @type {number[]} */
const turns = [];

export class ApiError extends Error {
  /**
   * @param {number} status 0 when the server could not be reached
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** An anonymous token, for a visitor without an account. A session is in a cookie that scripts cannot read. */
export const guest = {
  token: () => localStorage.getItem(GUEST),
  /** @param {string} token */
  keep: (token) => localStorage.setItem(GUEST, token),
  forget: () => localStorage.removeItem(GUEST),
};

/** @param {number} milliseconds */
export const sleep = (milliseconds) => new Promise((wake) => setTimeout(wake, milliseconds));

/**
 * A path with each value encoded.
 * @param {TemplateStringsArray} parts
 * @param {...(string | number)} values
 */
export const path = (parts, ...values) => String.raw(parts, ...values.map(encodeURIComponent));

async function awaitTurn() {
  const now = performance.now();
  const turn = turns.length < REQUESTS_A_SECOND ? now : Math.max(now, (turns.shift() ?? 0) + 1000);
  turns.push(turn);
  if (turn > now) await sleep(turn - now);
}

/**
 * @param {string} route
 * @param {{method?: string, body?: object, headers?: Record<string, string>, signal?: AbortSignal}} [request]
 * @returns {Promise<Response>}
 */
export async function send(route, { method, body, headers, signal } = {}) {
  for (let tries = 1; ; tries++) {
    await awaitTurn();
    const token = guest.token();
    const answer = await fetch(`/v1${route}`, {
      method,
      signal,
      headers: { ...headers, ...(token && { "x-api-token": token }) },
      body: body && JSON.stringify(body),
    }).catch((cause) => {
      throw signal?.aborted ? cause : new ApiError(0, "Mailyard cannot be reached.");
    });
    if (answer.ok) return answer;
    /** @type {{error?: string, message?: string}} */
    const problem = await answer.json().catch(() => ({}));
    // The account's other clients share its rate limit.
    if (problem.error !== "rate_limit_exceeded" || answer.headers.get("Retry-After") !== "1" || tries === 4) {
      if (problem.error === "invalid_token") dispatchEvent(new Event("signed-out"));
      throw new ApiError(answer.status, problem.message ?? problem.error ?? `The server answered ${answer.status}.`);
    }
    await sleep(1000);
  }
}

/**
 * @template T
 * @param {string} route
 * @param {AbortSignal} [signal]
 * @returns {Promise<T>}
 */
export const get = async (route, signal) => (await send(route, { signal })).json();

/**
 * @template T
 * @param {string} route
 * @param {object} [body]
 * @param {Record<string, string>} [headers]
 * @returns {Promise<T>}
 */
export const post = async (route, body = {}, headers = {}) =>
  (await send(route, { method: "POST", body, headers })).json();

/**
 * @param {string} route
 * @param {object} body
 */
export const patch = (route, body) => send(route, { method: "PATCH", body });

/** @param {string} route */
export const remove = (route) => send(route, { method: "DELETE" });
