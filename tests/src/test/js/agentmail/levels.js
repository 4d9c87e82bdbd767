// Pods, and what the organization, a pod and an inbox each have: keys, lists and webhooks. Also domains.
import assert from "node:assert/strict";
import {
  arrived,
  below,
  checked,
  client,
  clientFor,
  fresh,
  inboxIn,
  mailTo,
  messages,
  newInbox,
  newPod,
  newReceiver,
  refused,
  until,
} from "./client.js";

/** The three levels of one kind of thing, each with a new pod and an inbox in it. */
async function* levels(kind) {
  for (const level of ["organization", "pod", "inbox"]) {
    const pod = await newPod();
    const inbox = await inboxIn(pod);
    const calls = {
      organization: client[kind],
      pod: below(client.pods[kind], pod),
      inbox: below(client.inboxes[kind], inbox),
    }[level];
    yield { level, pod, inbox, calls };
  }
}

export async function podsAndTheirInboxes() {
  const { pods } = client;
  const wish = { name: "Support", clientId: fresh() };
  const { podId } = await checked("pods.Pod", pods.create(wish));
  assert.equal((await pods.create(wish)).podId, podId);
  assert.deepEqual((({ name, clientId }) => ({ name, clientId }))(await checked("pods.Pod", pods.get(podId))), wish);
  const page = await checked("pods.ListPodsResponse", pods.list({ limit: 1 }));
  assert.equal(page.pods[0].podId, podId);
  assert.notEqual((await pods.list({ pageToken: page.nextPageToken })).pods[0].podId, podId);

  const word = fresh();
  const [inbox, outside] = [
    await inboxIn(podId, { displayName: `Sales ${word}` }),
    await newInbox({ displayName: word }),
  ];
  const ids = (list) => list.inboxes.map((each) => each.inboxId);
  assert.deepEqual(ids(await checked("inboxes.ListInboxesResponse", pods.inboxes.list(podId))), [inbox]);
  assert.deepEqual(
    ids(await checked("inboxes.SearchInboxesResponse", client.inboxes.search({ q: word.toUpperCase() }))),
    [outside, inbox],
  );
  assert.deepEqual(
    ids(await checked("inboxes.SearchInboxesResponse", pods.inboxes.search(podId, { q: `${word} sal` }))),
    [inbox],
  );
  await checked("inboxes.Inbox", pods.inboxes.update(podId, inbox, { displayName: "Help" }));
  const got = await checked("inboxes.Inbox", pods.inboxes.get(podId, inbox));
  assert.deepEqual([got.podId, got.displayName], [podId, "Help"]);
  await refused(404, pods.inboxes.delete(podId, outside));

  const key = clientFor((await pods.apiKeys.create(podId, { name: "Tenant" })).apiKey);
  assert.deepEqual(
    (await key.pods.list()).pods.map((each) => each.podId),
    [podId],
  );
  await refused(404, key.pods.inboxes.list(await newPod()));
  assert.match(await refused(409, pods.delete(podId)), /still has mailboxes/);
  await refused(403, pods.delete((await client.inboxes.get(outside)).podId));
  await pods.inboxes.delete(podId, inbox);
  await pods.delete(podId);
  await refused(404, pods.get(podId));
  await refused(401, key.auth.me());
}

export async function keys() {
  for await (const { level, pod, inbox, calls } of levels("apiKeys")) {
    const { apiKeyId, apiKey } = await checked("CreateApiKeyResponse", calls.create({ name: "First" }));
    const newer = await calls.create({ name: "Second" });
    assert.equal((await clientFor(apiKey).auth.me()).scopeType, level);
    assert.equal((await checked("ApiKey", calls.update(apiKeyId, { name: "Renamed" }))).name, "Renamed");

    const page = await checked("ListApiKeysResponse", calls.list({ limit: 1 }));
    const next = await calls.list({ limit: 1, pageToken: page.nextPageToken });
    assert.deepEqual([page.apiKeys[0].apiKeyId, next.apiKeys[0].name], [newer.apiKeyId, "Renamed"]);
    const seen = await checked("ApiKey", client.apiKeys.get(apiKeyId));
    assert.deepEqual(
      [seen.podId, seen.inboxId],
      { organization: [undefined, undefined], pod: [pod, undefined], inbox: [pod, inbox] }[level],
    );
    await refused(404, client.pods.apiKeys.delete(await newPod(), apiKeyId));

    assert.match(
      await refused(400, calls.create({ name: "Narrow", permissions: { messageRead: true } })),
      /permissions/,
    );
    await calls.delete(apiKeyId);
    await refused(401, clientFor(apiKey).auth.me());
  }
}

export async function sendLists() {
  const [friend, other] = [await newInbox(), await newInbox()];
  for await (const { level, pod, inbox, calls } of levels("lists")) {
    const shape = level === "organization" ? "ListEntry" : "PodListEntry";
    const send = (to, from = inbox) => client.inboxes.messages.send(from, { to, text: "Hi" });
    try {
      const made = await checked(shape, calls.create("send", "allow", { entry: friend, reason: "Known" }));
      assert.deepEqual(
        [made.entryType, made.reason, made.podId, made.inboxId],
        ["email", "Known", level === "organization" ? undefined : pod, level === "inbox" ? inbox : undefined],
      );
      await send(friend);
      assert.match(await refused(403, send(other)), new RegExp(other));
      await (level === "organization" ? refused(403, send(other, other)) : send(other, other));
      await refused(409, calls.create("send", "block", { entry: friend }));
      assert.equal((await checked(shape, calls.get("send", "allow", friend))).listType, "allow");
      await refused(404, calls.get("send", "block", friend));
    } finally {
      await calls.delete("send", "allow", friend);
    }
    await send(other);

    const entries = ["a+1@x.test", "b.test", "c@x.test"];
    for (const entry of entries.toReversed()) await calls.create("send", "block", { entry });
    const list = level === "organization" ? "ListListEntriesResponse" : "PodListListEntriesResponse";
    const page = await checked(list, calls.list("send", "block", { limit: 1 }));
    const rest = await checked(list, calls.list("send", "block", { pageToken: page.nextPageToken }));
    assert.deepEqual(
      [...page.entries, ...rest.entries].map((each) => each.entry),
      entries,
    );
    assert.match(await refused(403, send("any@b.test")), /blocks b\.test/);
    for (const entry of entries) await calls.delete("send", "block", entry);
  }
}

export async function receiveAndReplyLists() {
  const pod = await newPod();
  const [inbox, customer] = [await inboxIn(pod), await newInbox()];
  await client.pods.lists.create(pod, "receive", "allow", { entry: "shop.test" });
  await client.inboxes.lists.create(inbox, "reply", "block", { entry: "rude.test" });
  const { messageId } = await client.inboxes.messages.send(inbox, { to: customer, subject: "Offer" });

  await mailTo(inbox, "Allowed");
  await mailTo(inbox, "A stranger", { from: "any@other.test" });
  await mailTo(inbox, "A reply", { from: "any@other.test", inReplyTo: messageId });
  await mailTo(inbox, "A reply to nothing", { from: "any@other.test", inReplyTo: "<made-up@other.test>" });
  await mailTo(inbox, "A rude reply", { from: "any@rude.test", inReplyTo: messageId });

  await until(async () => (await messages(inbox, { includeBlocked: true })).length === 6);
  assert.deepEqual(
    (await messages(inbox)).map((each) => each.subject),
    ["A reply", "Allowed", "Offer"],
  );
}

export async function webhooksAndTheirHeaders() {
  for await (const { level, pod, inbox, calls } of levels("webhooks")) {
    const { posts, target, close } = await newReceiver();
    const wish = { url: target, eventTypes: ["message.sent"], headers: { Authorization: "Bearer one", "X-Run": "7" } };
    const { webhookId } = await checked("webhooks.Webhook", calls.create(wish));
    await checked("webhooks.Webhook", calls.update(webhookId, { eventTypes: ["message.received"] }));
    const got = await checked("webhooks.Webhook", calls.get(webhookId));
    assert.deepEqual(
      [got.podIds, got.inboxIds],
      [level === "pod" ? [pod] : undefined, level === "inbox" ? [inbox] : undefined],
    );
    assert.equal((await checked("webhooks.ListWebhooksResponse", calls.list())).webhooks[0].webhookId, webhookId);
    await refused(404, client.inboxes.webhooks.get(await inboxIn(pod), webhookId));

    await calls.updateHeaders(webhookId, {
      headers: { authorization: "Bearer two", "X-New": "1" },
      removeHeaders: ["x-run"],
    });
    await refused(400, calls.updateHeaders(webhookId, { headers: { "Webhook-Signature": "mine" } }));
    const names = await checked("webhooks.WebhookHeaderNamesResponse", calls.getHeaders(webhookId));
    assert.deepEqual(names.headerNames, ["authorization", "X-New"]);

    if (level !== "organization") {
      const outside = await newInbox();
      await mailTo(outside, "Elsewhere");
      await arrived(outside, 1);
    }
    await mailTo(inbox, "Hooked");
    const { headers, body } = await until(() => posts[0]);
    assert.deepEqual(
      [JSON.parse(body).message.subject, headers.authorization, headers["x-new"], headers["x-run"]],
      ["Hooked", "Bearer two", "1", undefined],
    );
    await calls.delete(webhookId);
    await refused(404, calls.get(webhookId));
    close();
  }
}

export async function domains() {
  const pod = await newPod();
  for (const calls of [client.domains, below(client.pods.domains, pod)]) {
    const domain = `${fresh()}.test`;
    assert.match(await refused(400, calls.create({ domain, trackingEnabled: true })), /tracking_enabled/);
    const { domainId, podId, records } = await checked("Domain", calls.create({ domain, feedbackEnabled: true }));
    assert.equal(podId, calls === client.domains ? undefined : pod);
    await calls.verify(domainId);
    const got = await checked("Domain", calls.get(domain));
    assert.deepEqual([got.domainId, got.status, got.records[0].status], [domainId, "PENDING", "MISSING"]);
    assert.deepEqual(
      (await checked("ListDomainsResponse", calls.list())).domains.map((each) => each.domain),
      [domain],
    );

    const zone = Buffer.from(await (await calls.getZoneFile(domainId)).arrayBuffer()).toString();
    for (const { name, type, value } of records) {
      assert.ok(
        zone
          .replaceAll('" "', "")
          .split("\n")
          .some((line) => line.startsWith(`${name}. 3600 IN ${type} `) && line.includes(value)),
        name,
      );
    }
    assert.ok(zone.match(/"[^"]*"/g).every((text) => text.length <= 257));
    assert.equal((await checked("Domain", calls.update(domainId, { trackingEnabled: false }))).trackingEnabled, false);
    assert.match(await refused(400, calls.update(domainId, { subdomainsEnabled: true })), /subdomains_enabled/);

    await refused(404, client.pods.domains.delete(await newPod(), domainId));
    await calls.delete(domainId);
    await refused(404, calls.get(domainId));
  }
}
