// Daily work: many mails at once, the keyboard, answers, files, and getting in and out.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { as, eventually, given, mbox, newAccount, operator, PASSWORD, smtp, url } from "./rig.js";

const file = (name, bytes = 1) => ({ name, mimeType: "text/plain", buffer: Buffer.alloc(bytes, "x") });

export default {
  async "all that match are labelled, marked and deleted, past every page"({
    page,
    closed,
    field,
    line,
    press,
    pressForToast,
    see,
  }) {
    const ann = await newAccount();
    await ann.api("POST", `/inbox/${ann.address}/import`, mbox(300));
    await ann.open(page);
    await field("Select Number 300").click();
    await field("Select Number 298").click({ modifiers: ["Shift"] });
    await pressForToast("Mark as read", "3 mails marked as read");
    assert.equal((await ann.emails("label=unread")).total, 297);
    await field("Select all").click();
    await field("Select Number 299").click();
    await press("Label them");
    await field("Label").fill("old");
    await pressForToast("Apply", "299 mails labelled");
    // The toast comes first, and what is typed behind an open dialog is lost.
    await closed();
    assert.equal((await ann.emails("label=old")).total, 299);
    await field("Search").fill("even");
    await line("Number 299").waitFor({ state: "detached" });
    await field("Select all").click();
    await press("Delete them");
    await pressForToast("Delete", "150 mails deleted");
    await see("Nothing matches");
    assert.equal((await ann.emails()).total, 150);
    await press("Empty this inbox");
    await press("Empty");
    await eventually(async () => (await ann.emails()).total, 0);
  },

  async "the keys star, mark and delete, and a thread goes whole"({ page, field, line, press, see, closed }) {
    const ann = await newAccount();
    await ann.receive({ subject: "Thread", messageId: "<one@shop.test>" });
    await ann.receive({ subject: "Re: Thread", inReplyTo: "<one@shop.test>" });
    const { id } = await ann.receive({ subject: "Alone" });
    const state = () => ann.api("GET", `/email/${id}`).then(({ read, starred }) => ({ read, starred }));
    await ann.open(page);
    await see("Alone");
    await page.keyboard.press("?");
    await see("Select the open mail");
    await page.keyboard.press("Escape");
    await closed();
    await page.keyboard.press("j");
    await page.getByRole("button", { name: "Mark as unread" }).waitFor();
    await page.keyboard.press("s");
    await eventually(state, { read: true, starred: true });
    await page.keyboard.press("u");
    await eventually(state, { read: false, starred: true });
    await see("No mail is open");
    await field("Show").selectOption("starred");
    await line("Thread").waitFor({ state: "detached" });
    await line("Alone").waitFor();
    assert.match(page.url(), /show=starred/);
    await page.locator(".screen").focus();
    await page.keyboard.press("*");
    await see("1 mail selected");
    await page.keyboard.press("#");
    await see("Delete 1 mail?");
    await page.keyboard.press("Enter");
    await see("Nothing matches");
    await field("Show").selectOption("");
    await line("Thread").click();
    await press("Delete conversation");
    await press("Delete");
    await eventually(async () => (await ann.emails()).total, 0);
  },

  async "a reply to all shows its recipients, also for a blind copy, and takes files in several picks"({
    page,
    name,
    field,
    press,
    pressForToast,
    see,
  }) {
    const ann = await newAccount();
    const [list, other] = [`${name}@temp.mailyard.test`, `x${name}@temp.mailyard.test`];
    const { id } = await ann.receive({ to: list, bcc: ann.address });
    await ann.open(page, `inbox/${ann.address}/${id}`);
    await press("Reply to all");
    assert.deepEqual(
      [await field("To").inputValue(), await field("Cc").inputValue()],
      ["ann@temp.mailyard.test", list],
    );
    await field("Cc").fill(other);
    for (const picked of [file("a.txt"), file("b.txt"), file("c.txt"), file("huge.bin", 11 << 20)])
      await field("Attach files").setInputFiles(picked);
    await see("Not added: huge.bin (11 MB). A mail's files can have 10 MB in all.");
    await press("Remove b.txt");
    await pressForToast("Send", "Sent");
    const { cc, attachments } = await ann.api(
      "GET",
      `/email/${(await ann.api("GET", `/inbox/${other}`)).emails[0].id}`,
    );
    assert.deepEqual(
      [cc.map((each) => each.email), attachments.map((each) => each.filename)],
      [[other], ["a.txt", "c.txt"]],
    );
  },

  async "a held draft has its files changed, and is rejected with a reason"({ page, field, press, see, closed }) {
    const ann = await newAccount();
    await ann.api("PATCH", ann.settings, { send_mode: "approval" });
    const agent = as((await ann.api("POST", `${ann.settings}/keys`, {})).token);
    const mail = {
      to: "bob@temp.mailyard.test",
      subject: "Refund",
      text: "Yes",
      attachments: [{ filename: "old.txt", data: "eA==" }],
    };
    const { draft_id } = await agent("POST", `/inbox/${ann.address}/send`, mail);
    await ann.open(page, `drafts/${draft_id}`);
    await see("needs approval");
    await press("Edit");
    await press("Remove old.txt");
    await field("Attach files").setInputFiles(file("new.txt"));
    await press("Save");
    await closed();
    assert.deepEqual(
      (await agent("GET", `/drafts/${draft_id}`)).attachments.map((each) => each.filename),
      ["new.txt"],
    );
    await press("Reject");
    await field("Reason").fill("Too generous");
    await press("Reject");
    await see("No drafts");
    const { status, reason } = await agent("GET", `/drafts/${draft_id}/status`);
    assert.deepEqual([status, reason], ["rejected", "Too generous"]);
  },

  async "a mail is scheduled"({ page, field, press, pressForToast, see }) {
    const ann = await newAccount();
    await ann.open(page);
    await press("Write");
    await field("To").fill("bob@temp.mailyard.test");
    await field("Subject").fill("Later");
    const at = new Date(Date.now() + 5 * 86_400_000).toISOString().slice(0, 16);
    await field("Send later").fill(at);
    await pressForToast("Send", "Scheduled");
    await page.getByRole("link", { name: "Drafts" }).click();
    await see("scheduled");
    assert.equal(Date.parse((await ann.api("GET", "/me/drafts")).drafts[0].send_at), Date.parse(at));
  },

  async "an empty inbox leads to the reason, and blocked mail is released"({ page, press, pressForToast, see }) {
    const ann = await newAccount();
    await ann.api("POST", `${ann.settings}/rules`, { action: "block", match: "spam.test" });
    const text = "Open myapp://verify?id=7 or javascript://%0Aalert(1) now.";
    await ann.receive(
      { from: "eve@spam.test", text, attachments: [{ filename: "note.txt", content: "Words in a file" }] },
      "blocked=true",
    );
    await ann.open(page);
    await page.getByRole("link", { name: "Why did a mail not arrive?" }).click();
    await see("The rule that blocks spam.test matched.");
    await page.getByRole("link", { name: "Open or release" }).click();
    await pressForToast("Release", "Released");
    assert.equal((await ann.emails()).total, 1);
    await eventually(
      () => page.locator(".text a").evaluateAll((links) => links.map((link) => link.href)),
      ["myapp://verify?id=7"],
    );
    await press("Read the text of note.txt");
    await see("Words in a file");
    await press("Done");
    await page.getByRole("link", { name: "Audit log" }).click();
    await see("Rule created");
  },

  async "mail is imported and exported"({ page, field, press, see }) {
    const ann = await newAccount();
    await ann.open(page, `mailboxes/${ann.address}`);
    await field("Import a file").setInputFiles({
      name: "old.mbox",
      mimeType: "application/mbox",
      buffer: Buffer.from(mbox(120)),
    });
    await see("Imported 120 mails.");
    assert.equal((await ann.emails()).total, 120);
    const [download] = await Promise.all([page.waitForEvent("download"), press("Export")]);
    await see("Exported 120 mails.");
    assert.equal((await readFile(await download.path(), "utf8")).match(/^Subject: Number/gm).length, 120);
  },

  async "a guest finds an address again in a new tab, by its link and by its name"({ page, name, field, press, see }) {
    const address = `${name}@temp.mailyard.test`;
    await smtp.sendMail({ from: "app@shop.test", to: address, subject: "For a guest" });
    await page.goto(`${url}/#/inbox/${address}`);
    await press("Open this inbox as a guest");
    await see("For a guest");
    await field("Select all").click();
    await press("Mark as read");
    await eventually(async () => (await operator("GET", `/inbox/${address}`)).emails[0].read, true);
    await press("Open an inbox");
    await field("Name or address").fill(`x${name}`);
    await press("Open");
    await page.getByRole("link", { name: `x${address}` }).waitFor();
    const tab = await page.context().newPage();
    await tab.goto(url);
    await tab.getByRole("link", { name: address, exact: true }).click();
    await tab.getByText("For a guest").waitFor();
  },

  async "a password is changed, a disabled user logs out, and the operator finds the way in"({
    page,
    field,
    press,
    pressForToast,
    see,
  }) {
    const ann = await newAccount();
    await ann.open(page, "account");
    await field("Current password").fill(PASSWORD);
    await field("New password").fill("short");
    await press("Change password");
    await page.getByRole("alert").getByText("8").waitFor();
    await field("New password").fill("another horse");
    await pressForToast("Change password", "changed");
    assert.ok((await operator("POST", "/auth/login", { email: ann.email, password: "another horse" })).token);
    const [{ value: session }] = await page.context().cookies();
    await operator("PATCH", `/admin/accounts/${ann.id}`, { disabled: true });
    await see("This account is disabled");
    await press("Log out");
    await page.getByRole("link", { name: "are you the operator?" }).click();
    await see("mailyard login-link");
    await operator("PATCH", `/admin/accounts/${ann.id}`, { disabled: false });
    await assert.rejects(as(session)("GET", "/me/account"), /invalid_token/);
  },

  async "errors are in people's words, and an odd link is no blank page"({ page, field, press, see }) {
    const ann = await newAccount();
    await ann.open(page, "mailboxes/100%");
    await see("This could not be loaded");
    await page.goto(`${url}/#/nowhere`);
    await see("There is no such page");
    await page.goto(`${url}/#/mailboxes`);
    await press("New mailbox");
    await field("Name").fill("not a name!");
    await press("Create");
    await page.getByRole("alert").getByText(/name/i).waitFor();
    assert.doesNotMatch(await page.getByRole("alert").innerText(), /[a-z]_[a-z]/);
    assert.equal(await field("Name").inputValue(), "not a name!");
    const told = await page.evaluate(async () => {
      const { plain } = await import("/dashboard/ui/words.js");
      return [
        "A mail may have at most 26214400 bytes (MAILYARD_SMTP_MAX_SIZE).",
        "The field send_at is wrong for send_at@shop.test.",
        "Outbound mail is off. Set MAILYARD_OUTBOUND to send.",
      ].map(plain);
    });
    assert.deepEqual(told, [
      "A mail may have at most 25 MB.",
      "The time of sending is wrong for send_at@shop.test.",
      "Outbound mail is off. The server's operator can change that.",
    ]);
  },

  async "a mailbox is paused and deleted from the list, which names its webhooks"({ page, press, see }) {
    const ann = await newAccount();
    await ann.api("POST", "/webhooks", { url: given.gone, address: ann.address });
    await ann.open(page, "mailboxes");
    await press("Pause");
    await see("Resume");
    assert.equal((await ann.api("GET", ann.settings)).status, "paused");
    await press("Delete");
    await see("1 webhook");
    await press("Delete");
    await see("No mailbox yet");
    await eventually(() => ann.api("GET", "/webhooks"), { webhooks: [] });
  },
};
