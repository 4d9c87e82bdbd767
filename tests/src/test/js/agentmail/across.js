// Mail and drafts across inboxes, batch calls and scheduling.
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
  newInbox,
  newPod,
  own,
  refused,
} from "./client.js";

const download = async (call) => (await fetch((await checked("AttachmentResponse", call)).downloadUrl)).text();

export async function threadsAcrossInboxes() {
  const pod = await newPod();
  const outside = await newInbox();
  for (const threads of [client.threads, below(client.pods.threads, pod)]) {
    const [ann, bob, word] = [await inboxIn(pod), await inboxIn(pod), fresh()];
    await mailTo(ann, `${word} first`, { attachments: [{ filename: "a.txt", content: "Ten" }] });
    await arrived(ann, 1);
    await mailTo(bob, `${word} second`);
    await arrived(bob, 1);

    const page = await checked("ListThreadsResponse", threads.list({ subject: [word], limit: 1 }));
    const rest = await checked("ListThreadsResponse", threads.list({ subject: [word], pageToken: page.nextPageToken }));
    assert.deepEqual(
      [...page.threads, ...rest.threads].map((each) => each.inboxId),
      [bob, ann],
    );
    const found = await checked("SearchThreadsResponse", threads.search({ q: `${word} first` }));
    const [{ threadId, attachments }] = found.threads;
    assert.equal((await checked("Thread", threads.get(threadId))).messages[0].subject, `${word} first`);
    assert.equal(await download(threads.getAttachment(threadId, attachments[0].attachmentId)), "Ten");
    const labelled = await checked("UpdateThreadResponse", threads.update(threadId, { addLabels: ["done"] }));
    assert.ok(labelled.labels.includes("done"));
    await threads.delete(threadId);
    await refused(404, threads.get(threadId));
  }
  await mailTo(outside, "Of no concern to the pod");
  const [{ threadId }] = await arrived(outside, 1);
  await refused(404, client.pods.threads.get(pod, threadId));
  assert.ok((await client.pods.threads.list(pod)).threads.every((each) => each.inboxId !== outside));
}

export async function draftsAcrossInboxes() {
  const pod = await newPod();
  const [inbox, label] = [await inboxIn(pod), fresh()];
  const wish = { labels: [label], attachments: [{ filename: "a.txt", content: btoa("Ten") }] };
  const { draftId, attachments } = await client.inboxes.drafts.create(inbox, wish);
  const file = attachments[0].attachmentId;

  for (const drafts of [client.drafts, below(client.pods.drafts, pod), below(client.inboxes.drafts, inbox)]) {
    const listed = await checked("ListDraftsResponse", drafts.list({ labels: [label] }));
    assert.deepEqual(
      listed.drafts.map((each) => [each.inboxId, each.draftId]),
      [[inbox, draftId]],
    );
    assert.equal((await checked("Draft", drafts.get(draftId))).inboxId, inbox);
    assert.equal(await download(drafts.getAttachment(draftId, file)), "Ten");
  }
  await refused(404, client.pods.drafts.get(await newPod(), draftId));
  await refused(404, client.drafts.getAttachment(draftId, draftId));
}

export async function aDraftIsSentAtItsTime() {
  const [inbox, to] = [await newInbox(), await newInbox()];
  const { drafts } = client.inboxes;
  const tomorrow = new Date(Date.now() + 86_400_000);
  const made = await checked("Draft", drafts.create(inbox, { to: [to], subject: "Later", sendAt: tomorrow }));
  assert.deepEqual([made.sendStatus, made.sendAt], ["scheduled", tomorrow]);
  assert.equal((await checked("ListDraftsResponse", drafts.list(inbox))).drafts[0].sendStatus, "scheduled");

  const halted = await checked("Draft", drafts.update(inbox, made.draftId, { sendAt: null }));
  assert.deepEqual([halted.sendStatus, halted.sendAt], [undefined, undefined]);
  const { token } = await own("POST", `/me/mailboxes/${inbox}/keys`, { draft_only: true });
  await refused(403, clientFor(token).inboxes.drafts.update(inbox, made.draftId, { sendAt: tomorrow }));

  await drafts.update(inbox, made.draftId, { sendAt: new Date() });
  assert.equal((await arrived(to, 1))[0].subject, "Later");
}

export async function batches() {
  const [inbox, other] = [await newInbox(), await newInbox()];
  const ids = [];
  for (const subject of ["One", "Two", "Three"]) ids.push((await mailTo(inbox, subject)).messageId);
  const foreign = (await mailTo(other, "Elsewhere")).messageId;
  await arrived(inbox, 3);
  await arrived(other, 1);
  const { messages } = client.inboxes;
  const unknown = (count) => Array.from({ length: count }, (_, index) => `<${index}@nowhere.test>`);

  const messageIds = [ids[2], foreign, ...unknown(497), ids[0]];
  const found = await checked("BatchGetMessagesResponse", messages.batchGet(inbox, { messageIds }));
  assert.deepEqual([found.limit, found.count, found.messages.map((each) => each.subject)], [500, 2, ["Three", "One"]]);
  assert.equal(found.messages[0].text, undefined);
  const reader = clientFor((await own("POST", `/me/mailboxes/${inbox}/keys`, { read_only: true })).token);
  assert.equal((await reader.inboxes.messages.batchGet(inbox, { messageIds: ids })).count, 3);
  await refused(400, messages.batchGet(inbox, { messageIds: unknown(501) }));
  await refused(400, messages.batchGet(inbox, { messageIds: [ids[0], ids[0]] }));

  const change = { messageIds: [ids[1], foreign, ids[0]], addLabels: ["done"], removeLabels: ["unread"] };
  await refused(403, reader.inboxes.messages.batchUpdate(inbox, change));
  const { updates } = await checked("BatchUpdateMessagesResponse", messages.batchUpdate(inbox, change));
  assert.deepEqual(
    updates,
    [ids[1], ids[0]].map((messageId) => ({ messageId, labels: ["received", "done"] })),
  );
  assert.deepEqual((await messages.get(other, foreign)).labels, ["received", "unread"]);
}
