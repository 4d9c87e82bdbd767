// Drives test mode with npm's clients for Mailpit and MailHog. Arguments: the scenario, the test port's URL, the SMTP port.
import assert from "node:assert/strict";
import mailhog from "mailhog";
import { MailpitClient } from "mailpit-api";
import nodemailer from "nodemailer";

const [scenario, url, smtpPort] = process.argv.slice(2);
const { hostname: host, port } = new URL(url);
const smtp = { host, port: Number(smtpPort) };
const welcome = { from: "App <app@shop.test>", to: "Zoë <zoe@example.test>", subject: "Grüße", text: "Code 482913 ✓" };
const file = { filename: "a.txt", content: "file" };
const hog = (more) => mailhog({ host, port, basePath: "/mailhog/api", ...more });

const scenarios = {
  async "mailpit-api"() {
    const mailpit = new MailpitClient(url);
    assert.equal(await mailpit.deleteMessages(), "ok");
    const waiting = mailpit.waitForMessage({ query: "to:zoe subject:grüße" }, { timeout: 60_000, interval: 50 });
    const html = '<a href="http://127.0.0.1:1/verify">Verify</a>';
    await nodemailer
      .createTransport({ ...smtp, auth: { user: "app", pass: "any" } })
      .sendMail({ ...welcome, html, attachments: [file] });
    const { ID, To, Text, Username, Attachments } = await waiting;
    assert.deepEqual([To, Text, Username], [[{ Name: "Zoë", Address: "zoe@example.test" }], welcome.text, "app"]);
    assert.equal(await (await mailpit.getMessageAttachment(ID, Attachments[0].PartID)).text(), "file");
    assert.equal((await mailpit.getAttachmentThumbnail(ID, Attachments[0].PartID)).type, "image/jpeg");
    assert.deepEqual((await mailpit.getMessageHeaders()).From, [welcome.from]);
    assert.match(await mailpit.getMessageSource(), /^Return-Path: <app@shop.test>/);
    assert.equal(await mailpit.renderMessageHTML(), html);
    assert.match(await mailpit.renderMessageHTML(ID, 1), /target="_blank"/);
    assert.equal(await mailpit.renderMessageText(), welcome.text);
    assert.equal((await mailpit.linkCheck()).Links[0].StatusCode, 451);
    await assert.rejects(mailpit.htmlCheck(), /does not serve/);
    await assert.rejects(mailpit.spamAssassinCheck(), /does not serve/);
    await assert.rejects(mailpit.releaseMessage(ID, { To: ["a@x.test"] }), /MAILYARD_TEST_RELEASE_TO/);

    const sent = await mailpit.sendMessage({ From: { Email: "a@x.test" }, To: [{ Email: "b@x.test" }], Tags: ["api"] });
    assert.equal((await mailpit.waitForMessages({ count: 2, exact: true })).messages[0].ID, sent.ID);
    await mailpit.setReadStatus({ Read: true });
    await mailpit.setTags({ IDs: [ID], Tags: ["a b"] });
    await mailpit.renameTag("a b", "c d");
    await mailpit.deleteTag("api");
    assert.deepEqual(await mailpit.getTags(), ["c d"]);
    const { Messages, Unread, Tags, RuntimeStats } = await mailpit.getInfo();
    assert.deepEqual([Messages, Unread, Tags, RuntimeStats.SMTPAccepted >= 2], [2, 0, { "c d": 1 }, true]);
    assert.equal((await mailpit.getConfiguration()).ChaosEnabled, true);
    assert.deepEqual(await mailpit.setChaosTriggers(), await mailpit.getChaosTriggers());
    await mailpit.deleteMessagesBySearch({ query: "is:tagged" });
    await mailpit.deleteMessages({ IDs: [sent.ID] });
    assert.equal((await mailpit.listMessages()).total, 0);
  },

  async mailhog() {
    const client = hog();
    assert.equal((await client.deleteAll()).statusCode, 200);
    const transport = nodemailer.createTransport(smtp);
    await transport.sendMail({ ...welcome, html: "<p>Hé</p>", bcc: "blind@example.test" });
    await transport.sendMail({ from: "b@x.test", to: "c@x.test", text: "See it", attachments: [file] });
    const { total, items } = await client.messages(1, 5);
    const [{ ID, subject, from, to, text, html, deliveryDate }] = items;
    assert.deepEqual(
      [total, subject, from, to, text, html],
      [2, "Grüße", welcome.from, welcome.to, welcome.text, "<p>Hé</p>"],
    );
    assert.ok(Math.abs(deliveryDate - Date.now()) < 600_000);
    assert.equal((await client.latestTo("BLIND@example.test")).ID, ID);
    assert.equal((await client.latestContaining("482913")).ID, ID);
    assert.equal((await client.search("nothing has this")).total, 0);
    const [attachment] = (await client.latestFrom("b@x.test")).attachments;
    assert.deepEqual([attachment.name, client.decode(attachment.Body, attachment.encoding)], ["a.txt", "file"]);
    assert.equal((await client.deleteMessage(ID)).statusCode, 200);
    assert.equal((await client.messages()).total, 1);
  },

  // The server has a password, and MailHog's API at its root.
  async release() {
    await nodemailer
      .createTransport({ ...smtp, requireTLS: true, tls: { rejectUnauthorized: false } })
      .sendMail(welcome);
    const mailpit = new MailpitClient(`${url}/mailpit`, { auth: { username: "ann", password: "secret" } });
    assert.equal(await mailpit.releaseMessage("latest", { To: ["mailpit@two.test"] }), "ok");
    const client = hog({ basePath: "/api", auth: "ann:secret" });
    const { ID } = await client.latestTo("zoe");
    const answer = await client.releaseMessage(ID, { host: "127.0.0.1", port: "1", email: "mailhog@two.test" });
    assert.equal(answer.statusCode, 200);
  },
};

await scenarios[scenario]();
