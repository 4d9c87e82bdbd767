import assert from "node:assert/strict";
import { checked, client, clientFor, fresh, newInbox, own, refused } from "./client.js";

const { inboxes } = client;

export async function identities() {
  const inbox = await checked("inboxes.Inbox", inboxes.create());
  const me = await checked("Identity", client.auth.me());
  assert.deepEqual([me.scopeType, me.scopeId], ["organization", me.organizationId]);

  const { key } = await own("POST", `/workspaces/${inbox.podId}/keys`, {});
  const pod = await checked("Identity", clientFor(key).auth.me());
  assert.deepEqual([pod.scopeType, pod.scopeId, pod.podId], ["pod", inbox.podId, inbox.podId]);

  const { token } = await own("POST", `/me/mailboxes/${inbox.email}/keys`, {});
  const single = await checked("Identity", clientFor(token).auth.me());
  assert.deepEqual([single.scopeType, single.inboxId], ["inbox", inbox.inboxId]);
  await refused(401, clientFor("wrong").auth.me());
}

export async function lifeOfAnInbox() {
  const username = fresh();
  const wish = { username, displayName: "Scout", clientId: fresh(), metadata: { team: "a", size: 3, on: true } };
  const id = await newInbox(wish);
  assert.equal(id, `${username}@mailyard.test`);
  assert.equal(await newInbox({ clientId: wish.clientId }), id);
  await refused(409, inboxes.create({ username }));
  await refused(400, inboxes.create({ username: "no spaces" }));

  const got = await checked("inboxes.Inbox", inboxes.get(id));
  assert.deepEqual([got.displayName, got.clientId, got.metadata], ["Scout", wish.clientId, wish.metadata]);
  const merged = await checked("inboxes.Inbox", inboxes.update(id, { metadata: { team: "b", on: null, rate: 0.5 } }));
  assert.deepEqual([merged.displayName, merged.metadata], ["Scout", { team: "b", size: 3, rate: 0.5 }]);
  const cleared = await checked("inboxes.Inbox", inboxes.update(id, { displayName: "Ranger", metadata: null }));
  assert.deepEqual([cleared.displayName, cleared.metadata], ["Ranger", undefined]);

  const newer = await newInbox();
  const first = await checked("inboxes.ListInboxesResponse", inboxes.list({ limit: 1 }));
  const second = await checked(
    "inboxes.ListInboxesResponse",
    inboxes.list({ limit: 1, pageToken: first.nextPageToken }),
  );
  assert.deepEqual([first.count, first.inboxes[0].inboxId, second.inboxes[0].inboxId], [1, newer, id]);

  await inboxes.delete(id);
  await refused(404, inboxes.get(id));
}

export async function whatIsNotServed() {
  const id = await newInbox();
  assert.match(await refused(501, client.organizations.get()), /GET \/v0\/organizations/);
  const mail = { to: id, attachments: [{ url: "http://127.0.0.1:1/file" }] };
  assert.match(await refused(400, inboxes.messages.send(id, mail)), /url/);
}
