// The dashboard shows what is true now.
import assert from "node:assert/strict";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { arrange, eventually, given, mbox, newAccount, operator, url } from "./rig.js";

/** The server behind a port that can be closed. */
async function breakable() {
  const sockets = new Set();
  const server = createServer((client) => {
    const upstream = connect(new URL(url).port, "127.0.0.1");
    for (const socket of [client, upstream]) sockets.add(socket.on("error", () => client.destroy()));
    client.pipe(upstream).pipe(client);
  });
  let port = 0;
  const start = () => once(server.listen(port, "127.0.0.1"), "listening");
  await start();
  port = server.address().port;
  const stop = () => {
    server.close();
    for (const socket of sockets) socket.destroy();
  };
  return { origin: `http://127.0.0.1:${port}`, start, stop };
}

export default {
  async "a line far down follows reading, labelling and deleting"({ page, field, line, press }) {
    const ann = await newAccount();
    await ann.api("POST", `/inbox/${ann.address}/import`, mbox(120));
    await ann.open(page);
    const oldest = line(/Number 1(?!\d)/);
    await eventually(
      () =>
        page
          .locator(".lines")
          .evaluate((list) => list.scrollTo(0, 1e6))
          .then(() => oldest.count()),
      1,
    );
    await oldest.click();
    await oldest.and(page.locator(":not(.unread)")).waitFor();
    await press("Add label");
    await field("Label").fill("paid");
    await press("Add");
    await oldest.getByText("paid").waitFor();
    const [{ id, read }] = (await ann.emails("label=paid")).emails;
    assert.ok(read);
    await ann.api("PATCH", `/email/${id}`, { add_labels: ["second"] });
    await oldest.getByText("second").waitFor();
    await press("Delete this mail");
    await press("Delete");
    await oldest.waitFor({ state: "detached" });
    assert.equal((await ann.emails()).total, 119);
  },

  async "drafts and unread mail show as they come, also in the counts"({ page, see }) {
    const ann = await newAccount();
    await ann.open(page, "drafts");
    await see("No drafts");
    await ann.api("POST", `/inbox/${ann.address}/drafts`, { subject: "Look at me" });
    await ann.receive();
    await see("Look at me");
    await page.getByRole("link", { name: "Drafts 1 waiting" }).waitFor();
    await page.getByRole("link", { name: `${ann.address} 1 unread` }).waitFor();
    assert.equal(await page.title(), "(1 unread, 1 waiting) Drafts · Mailyard");
  },

  async "usage, domains and the webhook form follow a new mailbox and a new plan"({ page, press, see }) {
    const ann = await newAccount("free");
    await ann.open(page, "usage");
    await see("1 of 3");
    await ann.api("POST", "/me/mailboxes", {});
    await see("2 of 3");
    await page.getByRole("link", { name: "Domains" }).click();
    await see("The free plan has no domains");
    await operator("PATCH", `/admin/accounts/${ann.id}`, { plan: "pro" });
    await see("Add domain");
    await page.getByRole("link", { name: "Webhooks" }).click();
    await press("New webhook");
    const { address } = await ann.api("POST", "/me/mailboxes", {});
    await page.locator(`datalist option[value="${address}"]`).waitFor({ state: "attached" });
  },

  async "an inbox follows clearing, expiry and a pause"({ page, press, see, gone }) {
    const ann = await newAccount();
    await ann.receive({ subject: "Cleared" });
    await ann.open(page);
    await see("Cleared");
    await ann.api("DELETE", `/inbox/${ann.address}`);
    await see("Waiting for mail");
    await ann.receive({ subject: "Expired" });
    await see("Expired");
    await arrange("backdate", { address: ann.address });
    await ann.api("PATCH", ann.settings, { retention_seconds: 3600, status: "paused" });
    await see("This mailbox is paused");
    await gone("Expired");
    assert.equal(await page.getByText("Waiting for mail").count(), 0);
    await press("Resume");
    await see("Waiting for mail");
    assert.equal((await ann.api("GET", ann.settings)).status, "active");
  },

  async "a server that stops is named, and the page comes back by itself"({ page, see, gone }) {
    const ann = await newAccount();
    const server = await breakable();
    await ann.open(page, `inbox/${ann.address}`, server.origin);
    await see("Waiting for mail");
    server.stop();
    await see("What you see may be out of date");
    await gone("Waiting for mail");
    await page.getByRole("link", { name: "Tokens" }).click();
    await page.locator(".empty").getByRole("button", { name: "Try again" }).waitFor();
    await ann.api("POST", "/tokens", { name: "Made meanwhile" });
    await server.start();
    await see("Made meanwhile");
    await gone("out of date");
    server.stop();
  },

  async "a mailbox whose domain is removed, and a webhook that got 410, are not active"({ page, name, see }) {
    const ann = await newAccount();
    const { id, domain, dns_records } = await ann.api("POST", "/domains", { domain: `${name}.test` });
    for (const { required, type, name: host, value } of dns_records) {
      if (required) await arrange("publish", { name: host, type, data: type === "MX" ? `10 ${value}.` : `"${value}"` });
    }
    await eventually(async () => (await ann.api("POST", `/domains/${id}/verify`)).verify_status, "verified");
    await ann.api("POST", "/me/mailboxes", { domain, local_part: "own" });
    await ann.open(page, "mailboxes");
    const row = page.getByRole("row", { name: `own@${domain}` });
    await row.getByText("active").waitFor();
    await ann.api("DELETE", `/domains/${id}`);
    await row.getByText("no domain").waitFor();

    const webhook = await ann.api("POST", "/webhooks", { url: given.gone });
    await page.goto(`${url}/#/webhooks/${webhook.id}`);
    await see("active");
    await ann.receive();
    await see("disabled");
    assert.equal((await ann.api("GET", `/webhooks/${webhook.id}`)).active, false);
  },

  async "the open mail stays unread once it is marked so"({ page, line, see }) {
    const ann = await newAccount();
    const { id } = await ann.receive({ messageId: "<first@shop.test>" });
    await ann.open(page, `inbox/${ann.address}/${id}`);
    await eventually(async () => (await ann.api("GET", `/email/${id}`)).read, true);
    await ann.api("PATCH", `/email/${id}`, { read: false });
    await line("Unread").waitFor();
    const next = await ann.receive({ inReplyTo: "<first@shop.test>", text: "A second one." });
    await see("A second one.");
    await eventually(async () => (await ann.api("GET", `/email/${next.id}`)).read, true);
    assert.equal((await ann.api("GET", `/email/${id}`)).read, false);
  },

  async "a sent mail's line names its recipient"({ page, line }) {
    const ann = await newAccount();
    await ann.api("POST", `/inbox/${ann.address}/send`, {
      to: "Bob <bob@temp.mailyard.test>",
      subject: "Offer",
      text: "Ten",
    });
    await ann.open(page, "inbox/all?q=offer");
    await line("To bob@temp.mailyard.test")
      .filter({ hasText: `From ${ann.address}` })
      .waitFor();
  },

  async "a search hit far back in a thread opens that mail, and the search outlasts a reload"({
    page,
    field,
    line,
    press,
  }) {
    const ann = await newAccount();
    const thread = mbox(60)
      .replaceAll("Subject:", "References: <root@shop.test>\nSubject:")
      .replace("\n\nodd", "\n\nneedle");
    await ann.api("POST", `/inbox/${ann.address}/import`, thread);
    await ann.open(page);
    await field("Search").fill("needle");
    await line("needle").click();
    await page.reload();
    await eventually(
      () =>
        page
          .locator(".email[open] .text")
          .allInnerTexts()
          .then((all) => all.map((text) => text.trim())),
      ["needle"],
    );
    assert.equal(await field("Search").inputValue(), "needle");
    await press("Delete this mail");
    await press("Delete");
    await eventually(async () => (await ann.emails()).total, 59);
    assert.deepEqual((await ann.api("GET", "/me/search?q=needle")).emails, []);
  },
};
