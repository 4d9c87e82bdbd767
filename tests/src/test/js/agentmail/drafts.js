import assert from "node:assert/strict";
import { arrived, checked, client, clientFor, fresh, newInbox, own, refused, smtp } from "./client.js";

const { drafts, messages } = client.inboxes;
const draft = (call) => checked("Draft", call);
const file = (filename) => ({ filename, content: btoa(filename) });

export async function lifeOfADraft() {
  const [inbox, to] = [await newInbox(), await newInbox()];
  const wish = {
    cc: [to],
    subject: "Offer",
    html: "<p>Ten</p>",
    labels: ["new"],
    attachments: [file("a.txt")],
    clientId: fresh(),
  };
  const { draftId, attachments, preview } = await draft(drafts.create(inbox, wish));
  assert.equal(preview, "Ten");
  assert.equal((await draft(drafts.create(inbox, wish))).draftId, draftId);
  const empty = await draft(drafts.create(inbox, {}));
  await refused(400, drafts.send(inbox, empty.draftId, {}));
  await refused(404, drafts.get(to, draftId));

  const listed = async (filter) =>
    (await checked("ListDraftsResponse", drafts.list(inbox, filter))).drafts.map((item) => item.draftId);
  assert.deepEqual(await listed(), [empty.draftId, draftId]);
  assert.deepEqual(await listed({ labels: ["new"] }), [draftId]);
  await drafts.delete(inbox, empty.draftId);

  const change = { to: [to], cc: null, html: null, text: "Twenty", addLabels: ["ready"], removeLabels: ["new"] };
  const files = { addAttachments: [file("b.txt")], removeAttachments: [attachments[0].attachmentId] };
  await draft(drafts.update(inbox, draftId, { ...change, ...files }));
  const now = await draft(drafts.get(inbox, draftId));
  assert.deepEqual(
    [now.to, now.cc, now.subject, now.html, now.labels],
    [[to], undefined, "Offer", undefined, ["ready"]],
  );

  const sent = await checked("SendMessageResponse", drafts.send(inbox, draftId, { addLabels: "approved" }));
  await refused(404, drafts.send(inbox, draftId, {}));
  assert.deepEqual(await listed(), []);
  assert.deepEqual((await messages.get(inbox, sent.messageId)).labels, ["sent", "ready", "approved"]);
  const [mail] = await arrived(to, 1);
  assert.deepEqual(
    [mail.preview, mail.attachments.map((each) => [each.filename, each.size])],
    ["Twenty", [["b.txt", 5]]],
  );
}

export async function aDraftOnlyKeyAnswersAndItsOwnerSends() {
  const [inbox, customer] = [await newInbox(), await newInbox()];
  const { token } = await own("POST", `/me/mailboxes/${inbox}/keys`, { draft_only: true });
  const agent = clientFor(token).inboxes;
  const { messageId } = await smtp.sendMail({ from: customer, to: inbox, subject: "Refund", text: "Please." });
  const [{ threadId }] = await arrived(inbox, 1);

  const reply = await draft(agent.drafts.create(inbox, { inReplyTo: messageId, text: "Granted." }));
  assert.deepEqual([reply.subject, reply.inReplyTo, reply.references], ["Re: Refund", messageId, [messageId]]);
  const forward = await draft(agent.drafts.create(inbox, { forwardOf: messageId, to: [customer] }));
  assert.deepEqual([forward.subject, forward.forwardOf], ["Fwd: Refund", messageId]);
  assert.equal((await draft(agent.drafts.update(inbox, forward.draftId, { text: "See this." }))).text, "See this.");
  assert.match(await refused(403, agent.drafts.send(inbox, reply.draftId, {})), /not send/);

  assert.equal((await drafts.send(inbox, reply.draftId, {})).threadId, threadId);
  assert.equal((await arrived(customer, 1))[0].inReplyTo, messageId);
  const passedOn = await drafts.send(inbox, forward.draftId, {});
  assert.match((await messages.get(inbox, passedOn.messageId)).text, /^See this\..*Please\./s);
}
