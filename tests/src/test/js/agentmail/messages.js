import assert from "node:assert/strict";
import { arrived, checked, client, fresh, messages, newInbox, own, refused, smtp } from "./client.js";

const { messages: api, threads } = client.inboxes;
const subjects = (list) => list.map((item) => item.subject);
const fetched = async (link) => (await fetch(link.downloadUrl)).text();
const sent = (call) => checked("SendMessageResponse", call);
const get = (inbox, id) => checked("Message", api.get(inbox, id));

export async function reading() {
  const inbox = await newInbox();
  const messageId = `<a/b+c%2F=?#/../${fresh()}@shop.test>`;
  await smtp.sendMail({
    messageId,
    from: '"Shop, The" <shop@shop.test>',
    to: inbox,
    replyTo: "help@shop.test",
    subject: "Invoice",
    text: "Pay the plumber.\n\nOn Mon, 1 Jan 2024 at 10:00, Ann <ann@a.test> wrote:\n> Older words",
    attachments: [{ filename: "ü.txt", content: "The file" }],
  });
  const [item] = await arrived(inbox, 1);
  assert.deepEqual([item.messageId, item.labels], [messageId, ["received", "unread"]]);
  assert.deepEqual(subjects(await messages(inbox, { from: [item.from], subject: "invoice" })), ["Invoice"]);

  const message = await get(inbox, messageId);
  assert.deepEqual(
    [message.from, message.to, message.replyTo],
    ['"Shop, The" <shop@shop.test>', [inbox], ["help@shop.test"]],
  );
  assert.deepEqual([message.extractedText, message.headers.Subject], ["Pay the plumber.", "Invoice"]);

  const { attachmentId } = message.attachments[0];
  const file = await checked("AttachmentResponse", api.getAttachment(inbox, messageId, attachmentId));
  assert.deepEqual([file.filename, file.size, await fetched(file)], ["ü.txt", 8, "The file"]);
  const ofThread = await checked("AttachmentResponse", threads.getAttachment(inbox, item.threadId, attachmentId));
  assert.equal(await fetched(ofThread), "The file");
  const raw = await checked("RawMessageResponse", api.getRaw(inbox, messageId));
  assert.equal(Buffer.byteLength(await fetched(raw)), raw.size);

  const found = await checked("SearchMessagesResponse", api.search(inbox, { q: "plumber" }));
  assert.deepEqual(subjects(found.messages), ["Invoice"]);
  assert.equal((await api.search(inbox, { q: "electrician" })).count, 0);

  const other = await newInbox();
  await refused(404, api.get(other, messageId));
  await refused(404, threads.get(other, item.threadId));
  await api.delete(inbox, messageId);
  await refused(404, api.get(inbox, messageId));
}

export async function repeatedAndMissingMessageIds() {
  const inbox = await newInbox();
  const messageId = `<${fresh()}@shop.test>`;
  const envelope = { from: "shop@shop.test", to: inbox };
  await smtp.sendMail({ ...envelope, messageId, subject: "First" });
  await smtp.sendMail({ ...envelope, messageId, subject: "Second" });
  await smtp.sendMail({ envelope, raw: `In-Reply-To: ${messageId}\r\nSubject: None\r\n\r\nHello` });
  const all = await arrived(inbox, 3);

  assert.equal(all[2].messageId, messageId);
  for (const item of all) assert.equal((await get(inbox, item.messageId)).subject, item.subject);
  await api.delete(inbox, messageId);
  await refused(404, api.delete(inbox, messageId));
  assert.deepEqual(
    (await messages(inbox)).map((item) => item.messageId),
    [all[0].messageId, all[1].messageId],
  );
}

export async function labelsFiltersAndPages() {
  const inbox = await newInbox();
  await own("POST", `/me/mailboxes/${inbox}/rules`, { action: "block", match: "spam.test" });
  await smtp.sendMail({ from: "x@spam.test", to: inbox, subject: "Blocked" });
  for (const [index, subject] of ["One", "Two", "[urgent] Three"].entries()) {
    await smtp.sendMail({ from: `sender${index}@shop.test`, to: inbox, cc: `cc${index}@temp.mailyard.test`, subject });
    await arrived(inbox, index + 1);
  }
  const [three, two, one] = await messages(inbox);
  const label = async (item, change) =>
    (await checked("UpdateMessageResponse", api.update(inbox, item.messageId, change))).labels;
  const listed = async (filter) => subjects(await messages(inbox, filter));

  assert.deepEqual(await label(one, { addLabels: ["a, b", "done"], removeLabels: "unread" }), [
    "received",
    "a, b",
    "done",
  ]);
  assert.deepEqual(await label(two, { addLabels: "done" }), ["received", "unread", "done"]);
  await refused(400, api.update(inbox, one.messageId, { addLabels: "sent" }));
  assert.deepEqual(await listed({ labels: ["done", "unread"] }), ["Two"]);
  assert.deepEqual(await listed({ labels: ["a, b"] }), ["One"]);
  assert.deepEqual(await listed({ from: ["SENDER1"] }), ["Two"]);
  assert.deepEqual(await listed({ to: ["cc0@"] }), ["One"]);
  assert.deepEqual(await listed({ subject: ["[urgent]", "three"] }), [three.subject]);
  assert.deepEqual(await listed({ after: one.timestamp, before: three.timestamp }), ["Two"]);
  assert.equal((await listed({ includeBlocked: true })).at(-1), "Blocked");

  for (const ascending of [true, false]) {
    const first = await api.list(inbox, { limit: 2, ascending });
    const rest = await api.list(inbox, { limit: 2, ascending, pageToken: first.nextPageToken });
    const order = subjects(ascending ? [one, two, three] : [three, two, one]);
    assert.deepEqual([subjects([...first.messages, ...rest.messages]), rest.nextPageToken], [order, undefined]);
    const some = await threads.list(inbox, { limit: 2, ascending });
    const others = await threads.list(inbox, { ascending, pageToken: some.nextPageToken });
    assert.deepEqual(subjects([...some.threads, ...others.threads]), order);
  }

  await label(three, { addLabels: "trash" });
  assert.deepEqual(await listed(), ["Two", "One"]);
  assert.equal((await listed({ includeTrash: true })).length, 3);
  assert.equal((await threads.list(inbox)).count, 2);
}

export async function aConversation() {
  const [ann, bob, cat, dan] = [
    await newInbox({ displayName: "Ann" }),
    await newInbox(),
    await newInbox(),
    await newInbox(),
  ];
  const attachments = [{ filename: "menu.txt", content: btoa("Noodles") }];
  const mail = { to: bob, cc: [cat], bcc: dan, subject: "Lunch", text: "At noon?", labels: ["plan"], attachments };
  const first = await sent(api.send(ann, { ...mail, headers: { "X-Run": "7\r\nBcc: eve@evil.test" } }));
  const copy = await get(ann, first.messageId);
  assert.deepEqual([copy.labels, copy.bcc, copy.threadId], [["sent", "plan"], [dan], first.threadId]);
  await refused(400, api.send(ann, { ...mail, headers: { From: "boss@bank.test" } }));

  await arrived(bob, 1);
  const question = await get(bob, first.messageId);
  assert.deepEqual([question.from, question.bcc, question.labels], [`Ann <${ann}>`, undefined, ["received", "unread"]]);
  assert.deepEqual([question.headers["X-Run"], question.headers.Bcc], ["7 Bcc: eve@evil.test", undefined]);

  await sent(api.reply(bob, first.messageId, { text: "Yes." }));
  const last = await sent(api.replyAll(bob, first.messageId, { text: "Cat too?" }));
  await sent(api.forward(bob, first.messageId, { to: dan, text: "See this." }));
  assert.deepEqual(
    (await arrived(cat, 2)).map((item) => item.preview),
    ["Cat too?", "At noon?"],
  );
  const [forwarded] = await arrived(dan, 2);
  assert.deepEqual([forwarded.subject, forwarded.attachments[0].filename], ["Fwd: Lunch", "menu.txt"]);
  await arrived(ann, 3);

  const [item] = (await checked("ListThreadsResponse", threads.list(ann, { senders: [bob], labels: ["plan"] })))
    .threads;
  assert.deepEqual([item.subject, item.messageCount, item.lastMessageId], ["Lunch", 3, last.messageId]);
  assert.deepEqual([item.senders, item.attachments.length], [[`Ann <${ann}>`, bob], 1]);
  assert.deepEqual(item.recipients, [bob, cat, dan, `Ann <${ann}>`]);
  assert.equal((await threads.list(ann, { recipients: ["nobody"] })).count, 0);
  assert.equal((await checked("SearchThreadsResponse", threads.search(ann, { q: "noon" }))).count, 1);

  const newest = await checked("Thread", threads.get(ann, item.threadId, { limit: 2 }));
  const oldest = await checked("Thread", threads.get(ann, item.threadId, { pageToken: newest.nextPageToken }));
  assert.deepEqual(
    [...oldest.messages, ...newest.messages].map((each) => each.extractedText),
    ["At noon?", "Yes.", "Cat too?"],
  );

  const change = { addLabels: ["done", "both"], removeLabels: ["unread", "plan", "both"] };
  const { labels } = await checked("UpdateThreadResponse", threads.update(ann, item.threadId, change));
  assert.deepEqual(labels, ["sent", "done", "received"]);
  await threads.delete(ann, item.threadId);
  assert.deepEqual(await messages(ann), []);
}

export async function repeatedSends() {
  const [from, to] = [await newInbox(), await newInbox()];
  const send = async (options) => (await sent(api.send(from, { to, text: "Ping" }, options))).messageId;
  const idempotencyKey = fresh();

  assert.equal(await send({ idempotencyKey }), await send({ idempotencyKey }));
  assert.notEqual(await send(), await send());
  assert.equal((await arrived(to, 3)).length, 3);
}
