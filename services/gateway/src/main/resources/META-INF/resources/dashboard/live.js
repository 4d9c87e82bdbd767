// Refreshes the store when the server says that something has changed.
import { ApiError, isOutage, path, send, sleep } from "./api.js";
import { refresh, refreshSlowly } from "./store.js";
import { useLayoutEffect, useState } from "./ui/preact.js";

/** @import {Kind} from "./store.js" */

const RECONNECT = 2_000;
/** Mail also expires, and counts are used up, with no event. */
const RECHECK = 15_000;

/** @type {Set<Kind>} */
const due = new Set();
let isRefreshing = false;

/** @param {Kind} kind */
async function hear(kind) {
  due.add(kind);
  if (isRefreshing) return;
  isRefreshing = true;
  while (due.size > 0) {
    const widest = due.has("account") ? "account" : "mail";
    due.clear();
    await refreshSlowly(widest);
  }
  isRefreshing = false;
}

/**
 * Whatever ends a stream, the refresh that follows finds out why. If the plan has no room for it, the rechecks must do.
 * @param {string} address
 * @param {AbortSignal} signal
 */
async function listen(address, signal) {
  while (!signal.aborted) {
    const isRefused = await read(address, signal).then(
      () => false,
      (failure) => failure instanceof ApiError && !isOutage(failure),
    );
    if (isRefused) await sleep(RECHECK);
    else if (!signal.aborted) await Promise.all([hear("account"), sleep(RECONNECT)]);
  }
}

/**
 * @param {string} address
 * @param {AbortSignal} signal
 */
async function read(address, signal) {
  const { body } = await send(path`/sse/changes?address=${address}`, { signal });
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ""; reader; ) {
    const { done, value } = await reader.read();
    if (done) return;
    const lines = (rest + value).split("\n");
    rest = lines.pop() ?? "";
    if (lines.includes("data: account")) hear("account");
    if (lines.includes("data: mail")) hear("mail");
  }
}

/**
 * A hidden tab holds no stream, since a plan and a browser allow only a few. It keeps the count in its title right.
 * @param {string | null} address a disposable one to hear of besides the account, or null to hear nothing
 */
export function useLiveUpdates(address) {
  const [hidden, setHidden] = useState(document.hidden);
  useLayoutEffect(() => {
    const leave = new AbortController();
    addEventListener("visibilitychange", () => setHidden(document.hidden), { signal: leave.signal, capture: true });
    const timer = setInterval(() => (hidden ? refresh("/me/counts") : hear("account")), RECHECK);
    if (!hidden && address !== null) listen(address, leave.signal);
    return () => {
      leave.abort();
      clearInterval(timer);
    };
  }, [address, hidden]);
}
