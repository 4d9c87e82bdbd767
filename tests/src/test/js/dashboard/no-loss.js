// The dashboard loses no mail and no typing, and never acts as somebody else.
import assert from "node:assert/strict";
import { arrange, driving, eventually, newAccount, operator, PASSWORD, url } from "./rig.js";

/** The server does the next such request, and the page hears nothing of it. */
const loseAnswer = (page, pattern) =>
  page.route(pattern, (route) => route.fetch().then(() => route.abort()), { times: 1 });

export default {
  async "saving a sender's name changes nothing else"({ page, field, pressForToast }) {
    const ann = await newAccount("pro");
    await ann.receive();
    await arrange("backdate", { address: ann.address });
    await operator("PATCH", `/admin/accounts/${ann.id}`, { plan: "free" });
    await ann.open(page, `mailboxes/${ann.address}`);
    await field("Sender shown as").fill("Ann");
    await ann.api("PATCH", ann.settings, { status: "paused" });
    await pressForToast("Save", "Saved");
    const { display_name, status } = await ann.api("GET", ann.settings);
    assert.deepEqual([display_name, status, (await ann.emails()).total], ["Ann", "paused", 1]);
  },

  async "a shorter time to keep mail asks first, with the number"({ page, field, press, pressForToast, see, closed }) {
    const ann = await newAccount();
    await ann.api("POST", `${ann.settings}/rules`, { action: "block", match: "spam.test" });
    await ann.receive();
    await ann.receive({ from: "eve@spam.test" }, "blocked=true");
    await arrange("backdate", { address: ann.address });
    await ann.receive({ subject: "New" });
    await ann.open(page, `mailboxes/${ann.address}`);
    await field("Keep mail").selectOption("86400");
    await press("Save");
    await see("Delete 2 mails?");
    await press("Cancel");
    await closed();
    assert.equal((await ann.emails()).total, 2);
    await press("Save");
    await pressForToast("Delete and save", "Saved");
    assert.deepEqual(
      (await ann.emails()).emails.map((email) => email.subject),
      ["New"],
    );
  },

  async "a page that shows another account writes nothing, and follows"({ page, name, field, press, see }) {
    const ann = await newAccount();
    // With no events, so that only the server's refusal can stop the write.
    await page.route("**/v1/sse/**", () => {});
    await page.clock.install();
    await ann.open(page, "tokens");
    await press("New token");
    await field("Name").fill(name);
    await page.clock.pauseAt(Date.now() + 2000);
    const code = (await operator("POST", "/auth/links")).url.split("/").pop();
    await page.request.post(`${url}/v1/auth/redeem`, { data: { code } });
    const [answer] = await Promise.all([page.waitForResponse("**/v1/tokens"), press("Create")]);
    assert.equal(answer.status(), 409);
    await page.clock.resume();
    await see("Operator");
    assert.ok(!(await operator("GET", "/tokens")).tokens.some((token) => token.name === name));
    assert.deepEqual((await ann.api("GET", "/tokens")).tokens, []);
  },

  async "a tab follows a sign-in link that another has opened"({ page, see }) {
    await (await newAccount()).open(page);
    await (await page.context().newPage()).goto((await operator("POST", "/auth/links")).url);
    await see("Operator");
  },

  async "the next user sees nothing of the last"({ page, field, press, see }) {
    const [ann, bob] = [await newAccount(), await newAccount()];
    await ann.open(page);
    await press("Write");
    await field("Subject").fill("Private words");
    await press("Close");
    await press("New disposable inbox");
    await page.locator("nav a", { hasText: "@temp.mailyard.test" }).waitFor();
    await press("Log out");
    await field("Email").fill(bob.email);
    await field("Password").fill(PASSWORD);
    await press("Log in");
    await page.getByRole("heading", { name: bob.address }).waitFor();
    await see("Waiting for mail");
    assert.doesNotMatch(await page.locator("body").innerText(), new RegExp(`@temp|Private words|${ann.address}`));
  },

  async "a half-written mail outlasts Escape, Back, a reload and a logout"({
    page,
    field,
    press,
    pressForToast,
    see,
    closed,
  }) {
    const ann = await newAccount();
    await ann.open(page, "usage");
    await page.getByRole("link", { name: ann.address }).click();
    await press("Write");
    await field("Message").fill("Dear");
    await field("Attach files").setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("x") });
    const logOutElsewhere = async () => {
      const other = await driving(await page.context().newPage());
      await other.page.goto(url);
      await other.press("Log out");
      await other.field("Password").waitFor();
      await other.page.close();
      await field("Email").fill(ann.email);
      await field("Password").fill(PASSWORD);
      await press("Log in");
    };
    for (const leave of [
      () => field("Message").press("Escape"),
      () => page.goBack(),
      () => page.reload(),
      logOutElsewhere,
    ]) {
      await field("Message").press("End");
      await page.keyboard.type("!");
      await leave();
      await closed();
      await press("Continue");
      await see("a.txt");
    }
    await pressForToast("Save as draft", "Saved in Drafts");
    const [{ id }] = (await ann.api("GET", "/me/drafts")).drafts;
    const { to, text, attachments } = await ann.api("GET", `/drafts/${id}`);
    assert.deepEqual([to, text, attachments.map((file) => file.filename)], [[], "Dear!!!!", ["a.txt"]]);
    await closed();
    assert.equal(await page.getByText("Unfinished").count(), 0);
  },

  async "an edit shows its conflict with the author's, and keeps both"({ page, field, press, see, closed }) {
    const ann = await newAccount();
    const { id } = await ann.api("POST", `/inbox/${ann.address}/drafts`, {
      to: ann.address,
      subject: "Old",
      text: "Ten",
    });
    const saved = () => ann.api("GET", `/drafts/${id}`).then(({ subject, text }) => [subject, text]);
    await ann.open(page, `drafts/${id}`);
    await press("Edit");
    await field("Message").fill("Ten!");
    await field("Message").fill("Ten");
    await field("Subject").fill("New");
    await ann.api("PATCH", `/drafts/${id}`, { text: "Twenty" });
    await press("Save");
    await see("Message is now “Twenty”");
    assert.deepEqual(await saved(), ["Old", "Twenty"]);
    await press("Save");
    await closed();
    assert.deepEqual(await saved(), ["New", "Twenty"]);
  },

  async "a send whose answer is lost goes once, even if it is changed"({ page, field, press, see }) {
    const ann = await newAccount();
    await ann.open(page);
    await press("Write");
    await field("To").fill("bob@temp.mailyard.test");
    await field("Subject").fill("Once");
    await loseAnswer(page, "**/send");
    await press("Send");
    await see("may have gone");
    await page.reload();
    await see("Perhaps sent");
    await press("Continue");
    await field("Subject").fill("Once!");
    await press("Send");
    await see("This mail went already");
    assert.equal(await field("Subject").inputValue(), "Once!");
    await eventually(async () => (await ann.emails()).emails.map((email) => email.subject), ["Once"]);
  },

  async "an approval whose answer is lost says that the draft went"({ page, press, see }) {
    const ann = await newAccount();
    const { id } = await ann.api("POST", `/inbox/${ann.address}/drafts`, {
      to: "bob@temp.mailyard.test",
      subject: "Once",
      text: "Hi",
    });
    await ann.open(page, `drafts/${id}`);
    await loseAnswer(page, "**/send");
    await press("Approve and send");
    await see("This draft was sent");
    await eventually(async () => (await ann.emails()).total, 1);
  },

  async "a draft that changed behind a dialog is not sent unread"({ page, press, pressForToast, see }) {
    const ann = await newAccount();
    const { id } = await ann.api("POST", `/inbox/${ann.address}/drafts`, {
      to: ann.address,
      subject: "Pay",
      text: "Ten",
    });
    await ann.open(page, `drafts/${id}`);
    await press("Edit");
    await ann.api("PATCH", `/drafts/${id}`, { text: "A thousand" });
    await see("A thousand");
    await press("Close");
    await pressForToast("Approve and send", "Nothing was sent");
    assert.equal((await ann.api("GET", `/drafts/${id}/status`)).status, "draft");
    await press("I have read it");
    await pressForToast("Approve and send", "Sent");
  },

  async "the edit of a draft that is gone is kept, and Enter in a line sends nothing"({
    page,
    field,
    press,
    pressForToast,
  }) {
    const ann = await newAccount();
    const { id } = await ann.api("POST", `/inbox/${ann.address}/drafts`, {
      to: ann.address,
      subject: "Pay",
      text: "Ten",
    });
    await ann.open(page, `drafts/${id}`);
    await press("Edit");
    await field("Message").fill("My own words");
    await ann.api("DELETE", `/drafts/${id}`);
    await pressForToast("Save", "discarded meanwhile");
    await press("Continue");
    await field("Subject").press("Enter");
    await pressForToast("Save as draft", "Saved in Drafts");
    assert.deepEqual(
      [(await ann.api("GET", "/me/drafts")).drafts[0].preview_text, (await ann.emails()).total],
      ["My own words", 0],
    );
  },

  async "a deletion spares a reply that came after the question"({ page, field, press, pressForToast, see }) {
    const ann = await newAccount();
    await ann.receive({ messageId: "<one@shop.test>" });
    await ann.open(page);
    await field("Select Hello").click();
    await press("Delete them");
    await see("Delete 1 mail?");
    const reply = await ann.receive({ inReplyTo: "<one@shop.test>" });
    await pressForToast("Delete", "1 mail deleted");
    assert.deepEqual(
      (await ann.emails()).emails.map((email) => email.id),
      [reply.id],
    );
  },

  async "unsaved settings outlast a new rule"({ page, field, press, pressForToast, see }) {
    const ann = await newAccount();
    await ann.open(page, `mailboxes/${ann.address}`);
    await field("Mail to a recipient that no rule names").selectOption("approval");
    await press("Add rule");
    await field("Address or domain").fill("friend.test");
    await field("For").selectOption("out");
    await field("Action").selectOption("allow");
    await press("Add");
    await see("Pause rule");
    await pressForToast("Save", "Saved");
    const [{ match, direction, action }] = (await ann.api("GET", `${ann.settings}/rules`)).rules;
    assert.deepEqual(
      [(await ann.api("GET", ann.settings)).send_mode, match, direction, action],
      ["approval", "friend.test", "out", "allow"],
    );
  },

  async "neither Escape closes a secret, nor Close a send that is under way"({ page, field, press, see, closed }) {
    const ann = await newAccount();
    await ann.open(page, `mailboxes/${ann.address}`);
    await press("New key");
    await field("It may").selectOption("read_only");
    await press("Create");
    await see("not shown again");
    for (let times = 0; times < 3; times++) await page.keyboard.press("Escape");
    await press("Done");
    assert.equal((await ann.api("GET", `${ann.settings}/keys`)).keys[0].read_only, true);

    await page.getByRole("link", { name: "Open inbox" }).click();
    await press("Write");
    await field("To").fill("bob@temp.mailyard.test");
    await field("Subject").fill("Slow");
    const held = new Promise((resolve) => page.route("**/send", resolve));
    await press("Send");
    const route = await held;
    await page.keyboard.press("Escape");
    assert.ok(await page.getByRole("button", { name: "Close", exact: true }).isDisabled());
    await route.continue();
    await closed();
    await eventually(async () => (await ann.emails()).total, 1);
  },
};
