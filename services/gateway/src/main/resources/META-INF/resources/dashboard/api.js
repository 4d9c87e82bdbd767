// The dashboard's only way to the server, at a pace that the account's plan allows.

const GUEST = "mailyard.guest";
const UNREACHABLE = "Mailyard cannot be reached.";

/** @typedef {{method?: string, body?: object, headers?: Record<string, string>, signal?: AbortSignal}} Call */

/** Whom the page shows. The server refuses a request if the browser's cookie has become another account's. */
export const acting = { account: "", requestsASecond: 6 };

/** @type {number[]} */
const turns = [];

export class ApiError extends Error {
  /**
   * @param {number} status 0 when the server could not be reached
   * @param {string} message
   * @param {string} [code]
   */
  constructor(status, message, code = "") {
    super(message);
    this.status = status;
    this.code = code;
  }
}

/**
 * Whether the server did not answer, or could not. What was asked may have been done all the same.
 * @param {unknown} failure
 */
export const isOutage = (failure) => failure instanceof ApiError && (failure.status === 0 || failure.status >= 500);

/**
 * @param {unknown} failure
 * @param {...string} codes
 */
export const isRefusal = (failure, ...codes) => failure instanceof ApiError && codes.includes(failure.code);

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
  while ((turns[0] ?? now) < now - 1000) turns.shift();
  const turn = Math.max(now, (turns.at(-acting.requestsASecond) ?? -1000) + 1000);
  turns.push(turn);
  if (turn > now) await sleep(turn - now);
}

/** @returns {Record<string, string>} */
function credentials() {
  if (acting.account === "guest") return { "x-api-token": guest.token() ?? "" };
  return acting.account ? { "Mailyard-Account": acting.account } : {};
}

/** @param {string} route under /v1, unless it is of test mode's other API */
const urlOf = (route) => (route.startsWith("/mailpit/") ? route : `/v1${route}`);

/** @param {Response} answer */
async function failureOf(answer) {
  /** @type {{error?: string, message?: string}} */
  const { error, message } = await answer.json().catch(() => ({}));
  const failure = new ApiError(
    answer.status,
    message ?? (answer.status < 500 ? "That was refused." : UNREACHABLE),
    error,
  );
  if (acting.account && isRefusal(failure, "invalid_token", "account_changed", "account_disabled")) {
    dispatchEvent(new CustomEvent("account-gone", { detail: failure.code }));
  }
  return failure;
}

/**
 * @param {string} route
 * @param {Call} [call]
 * @returns {Promise<Response>}
 */
export async function send(route, { method, body, headers, signal } = {}) {
  for (let tries = 1; ; tries++) {
    await awaitTurn();
    const answer = await fetch(urlOf(route), {
      method,
      signal,
      headers: { ...headers, ...credentials() },
      body: body && JSON.stringify(body),
    }).catch(() => {
      throw new ApiError(0, UNREACHABLE);
    });
    if (answer.ok) return answer;
    const failure = await failureOf(answer);
    // The account's other clients share its rate limit.
    if (failure.code !== "rate_limit_exceeded" || answer.headers.get("Retry-After") !== "1" || tries === 4)
      throw failure;
    await sleep(1000);
  }
}

/**
 * @template T
 * @param {string} route
 * @param {Call} [call]
 * @returns {Promise<T>} an empty object for an answer with no body
 */
export async function ask(route, call) {
  const answer = await send(route, call);
  const text = await answer.text().catch(() => {
    throw new ApiError(0, UNREACHABLE);
  });
  return JSON.parse(text || "{}");
}

/**
 * Not by fetch, which does not tell how much has left.
 * @template T
 * @param {string} route
 * @param {File} file
 * @param {(share: number) => void} onProgress
 * @returns {Promise<T>}
 */
export async function upload(route, file, onProgress) {
  await awaitTurn();
  const request = new XMLHttpRequest();
  request.open("POST", urlOf(route));
  for (const [name, value] of Object.entries(credentials())) request.setRequestHeader(name, value);
  request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
  await new Promise((ended) => {
    request.onloadend = ended;
    request.send(file);
  });
  if (request.status === 0) throw new ApiError(0, UNREACHABLE);
  const answer = new Response(request.responseText, { status: request.status });
  if (!answer.ok) throw await failureOf(answer);
  return answer.json();
}
