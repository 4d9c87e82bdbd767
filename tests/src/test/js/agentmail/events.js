import assert from "node:assert/strict";

import { serialization } from "agentmail";
import { Webhook } from "svix";
import {
  arrived,
  checked,
  client,
  clientFor,
  fresh,
  mailTo,
  newInbox,
  newReceiver,
  own,
  refused,
  token,
  until,
  url,
} from "./client.js";

const hook = (call) => checked("webhooks.Webhook", call);

const SENDING = ["message.sent", "message.delivered"];

export async function webhooks() {
  const receiver = await newReceiver();
  const { posts, target } = receiver;
  const [inbox, other] = [await newInbox(), await newInbox()];

  const wish = {
    url: target,
    eventTypes: ["message.received", "message.complained"],
    inboxIds: [inbox],
    clientId: fresh(),
  };
  const { webhookId, secret } = await hook(client.webhooks.create(wish));
  assert.equal((await hook(client.webhooks.create(wish))).webhookId, webhookId);
  const got = await hook(client.webhooks.get(webhookId));
  assert.deepEqual([got.secret, got.eventTypes, got.inboxIds, got.enabled], [secret, wish.eventTypes, [inbox], true]);
  assert.equal((await own("GET", `/webhooks/${webhookId}`)).secret, undefined);

  // Its secret was shown once, and stays hidden.
  const ours = await own("POST", "/webhooks", { url: target, events: ["email.bounced"] });
  await refused(404, client.webhooks.get(ours.id));
  const listed = await checked("webhooks.ListWebhooksResponse", client.webhooks.list());
  assert.deepEqual(
    listed.webhooks.map((each) => each.secret),
    [secret],
  );

  const verified = ({ headers, body }) => {
    const svix = Object.fromEntries(Object.entries(headers).filter(([name]) => name.startsWith("svix-")));
    assert.equal(headers["webhook-signature"], svix["svix-signature"]);
    assert.throws(() => new Webhook(secret).verify(`${body} `, svix));
    return serialization.WebsocketsSocketResponse.parseOrThrow(
      new Webhook(secret).verify(body, svix) ?? JSON.parse(body),
    );
  };
  await mailTo(other, "Not for this webhook");
  await mailTo(inbox, "Hooked");
  const { eventType, message, thread } = verified(await until(() => posts[0]));
  assert.deepEqual([eventType, message.subject, message.text.trim()], ["message.received", "Hooked", "Hello."]);
  assert.deepEqual([thread.messageCount, thread.lastMessageId], [1, message.messageId]);

  const change = { eventTypes: SENDING, addInboxIds: [other], removeInboxIds: [inbox] };
  assert.deepEqual((await hook(client.webhooks.update(webhookId, change))).inboxIds, [other]);
  const { messageId } = await client.inboxes.messages.send(other, { to: inbox, text: "Hi" });
  await until(() => posts.length >= 3);
  const events = posts.slice(1).map(verified);
  assert.deepEqual(events.map((event) => event.eventType).sort(), SENDING.toSorted());
  for (const { send, delivery } of events) {
    assert.deepEqual([(send ?? delivery).messageId, (send ?? delivery).recipients], [messageId, [inbox]]);
  }

  await client.webhooks.delete(webhookId);
  await refused(404, client.webhooks.get(webhookId));
  receiver.close().closeAllConnections();
}

async function connect(through) {
  const socket = await through.websockets.connect({ reconnectAttempts: 1 });
  const raw = [];
  const closes = [];
  socket.socket.addEventListener("message", ({ data }) => raw.push(JSON.parse(data)));
  socket.on("close", ({ code }) => closes.push(code));
  const next = async () => serialization.WebsocketsSocketResponse.parseOrThrow(await until(() => raw.shift()));
  const subscribe = (wish) => {
    socket.sendSubscribe({ type: "subscribe", ...wish });
    return next();
  };
  return { socket, next, subscribe, closes };
}

export async function theWebSocket() {
  const [inbox, other] = [await newInbox(), await newInbox()];
  const { socket, next, subscribe } = await connect(client);
  const heard = [];
  socket.on("message", (event) => heard.push(event.eventType));

  assert.equal((await subscribe({ inboxIds: ["nobody@mailyard.test"] })).name, "NotFoundError");
  const wish = { inboxIds: [inbox], eventTypes: ["message.received"] };
  assert.deepEqual(await subscribe(wish), { type: "subscribed", ...wish });
  await mailTo(other, "Not subscribed");
  for (const subject of ["One", "Two", "Three"]) await mailTo(inbox, subject);
  for (const subject of ["One", "Two", "Three"]) assert.equal((await next()).message.subject, subject);

  await subscribe({ podIds: [(await client.inboxes.get(other)).podId], eventTypes: SENDING });
  const { messageId } = await client.inboxes.messages.send(inbox, { to: other, text: "Hi" });
  assert.deepEqual([(await next()).send.messageId, (await next()).delivery.recipients], [messageId, [other]]);
  assert.deepEqual(heard.filter(Boolean), [...Array(3).fill("message.received"), ...SENDING]);
  socket.close();
}

export async function aSocketHearsOnlyWhatItsKeyReachesAndEndsWithIt() {
  const [inbox, other] = [await newInbox(), await newInbox()];
  const key = await own("POST", `/me/mailboxes/${inbox}/keys`, {});
  const { socket, next, subscribe, closes } = await connect(clientFor(key.token));

  assert.equal((await subscribe({ inboxIds: [other] })).name, "NotFoundError");
  await subscribe({});
  await client.inboxes.messages.send(other, { to: other, text: "Private" });
  await arrived(other, 2);
  await mailTo(inbox, "Its own");
  assert.equal((await next()).message.subject, "Its own");

  await own("DELETE", `/me/mailboxes/${inbox}/keys/${key.id}`);
  assert.equal((await next()).name, "UnauthorizedError");
  assert.equal(await until(() => closes[0]), 1008);
  socket.close();
  assert.equal((await fetch(`${url}/v0/inboxes?api_key=${token}`)).status, 401);
}
