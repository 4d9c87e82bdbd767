// AgentMail's SDK, unchanged. It validates no answer, so each raw one is kept here and given to its strict parsers.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { AgentMailClient, serialization } from "agentmail";
import nodemailer from "nodemailer";

export const [url, smtpPort, token] = process.argv.slice(2);
export const smtp = nodemailer.createTransport({ host: "127.0.0.1", port: Number(smtpPort), ignoreTLS: true });
export const fresh = () => `t${Math.random().toString(36).slice(2, 12)}`;

/** Each request that succeeded, as "GET /v0/…". */
export const served = [];
/** Likewise those that got 501. */
export const unserved = [];
let raw;

async function recording(target, request) {
  const answer = await fetch(target, request);
  const body = await answer.clone().text();
  raw = body && answer.headers.get("content-type").includes("json") ? JSON.parse(body) : undefined;
  const route = `${request.method} ${new URL(target).pathname}`;
  if (answer.ok) served.push(route);
  if (answer.status === 501) unserved.push(route);
  return answer;
}

export const clientFor = (apiKey) => new AgentMailClient({ baseUrl: url, apiKey, fetch: recording, maxRetries: 0 });
export const client = clientFor(token);

/** Gives what the SDK made of the answer, once the raw answer has passed the parser of this name. */
export async function checked(name, call) {
  const result = await call;
  // The one field that Mailyard adds. The SDK's calls pass it through, but its strict parsers do not know it.
  if (/^Search(Messages|Threads)/.test(name)) {
    assert.equal(result.complete, true);
    delete raw.complete;
  }
  name
    .split(".")
    .reduce((parent, key) => parent[key], serialization)
    .parseOrThrow(raw);
  return result;
}

/** Gives the error's message. */
export async function refused(status, call) {
  const error = await call.then(
    () => assert.fail(`It should have been ${status}`),
    (failure) => failure,
  );
  assert.equal(error.statusCode, status, error.message);
  serialization[status === 400 ? "ValidationErrorResponse" : "ErrorResponse"].parseOrThrow(raw);
  return raw.message;
}

export async function until(look) {
  for (const end = Date.now() + 45_000; Date.now() < end; await new Promise((wake) => setTimeout(wake, 50))) {
    const found = await look();
    if (found) return found;
  }
  throw new Error(`This never came true: ${look}`);
}

export const newInbox = async (wish) => (await checked("inboxes.Inbox", client.inboxes.create(wish))).inboxId;

export const messages = async (inbox, filter) =>
  (await checked("ListMessagesResponse", client.inboxes.messages.list(inbox, filter))).messages;

/** Waits until the inbox holds so many, and gives them newest first. */
export const arrived = (inbox, count) =>
  until(async () => {
    const all = await messages(inbox);
    return all.length >= count && all;
  });

/** For what only Mailyard's own API can set up. */
export async function own(method, path, body, key = token) {
  const answer = await fetch(`${url}/v1${path}`, {
    method,
    headers: { "x-api-token": key },
    body: JSON.stringify(body),
  });
  assert.ok(answer.ok, `${path}: ${answer.status}`);
  return answer.status === 204 ? undefined : answer.json();
}

export const mailTo = (to, subject, more) =>
  smtp.sendMail({ from: "shop@shop.test", to, subject, text: "Hello.", ...more });

/** A webhook's receiver on loopback. */
export async function newReceiver() {
  const posts = [];
  const server = createServer(async (request, response) => {
    posts.push({ headers: request.headers, body: await text(request) });
    response.end();
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return { posts, target: `http://127.0.0.1:${server.address().port}/`, close: () => server.close() };
}

export const newPod = async () => (await checked("pods.Pod", client.pods.create({ name: fresh() }))).podId;
export const inboxIn = async (pod, wish) =>
  (await checked("inboxes.Inbox", client.pods.inboxes.create(pod, wish ?? {}))).inboxId;

/** The SDK's calls for one kind of thing, with the pod or the inbox that they are about filled in. */
export const below = (calls, ...ids) =>
  new Proxy(
    {},
    {
      get:
        (_, name) =>
        (...rest) =>
          calls[name](...ids, ...rest),
    },
  );
