// Every screen passes axe-core in light and dark, and fits a phone. With `pictures`, a folder, it also saves a picture of each.
import assert from "node:assert/strict";
import axe from "axe-core";
import { as, given, newAccount, operator, smtpTo, url } from "./rig.js";

const LOOKS = ["dark", "light"].flatMap((colorScheme) => [
  { name: `${colorScheme}-phone`, colorScheme, width: 390, height: 800 },
  { name: `${colorScheme}-desktop`, colorScheme, width: 1280, height: 800 },
]);

async function check(page, title) {
  await page.locator(".loading").first().waitFor({ state: "detached" });
  await page.evaluate(axe.source);
  for (const { name, colorScheme, width, height } of LOOKS) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height });
    // A mail's own HTML is its sender's.
    const { violations } = await page.evaluate(() => window.axe.run({ iframes: false, resultTypes: ["violations"] }));
    const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
    if (given.pictures) await page.screenshot({ path: `${given.pictures}/${title}-${name}.png` });
    assert.deepEqual(
      serious.map(({ id, nodes }) => `${title}, ${name}: ${id} at ${nodes[0].target}: ${nodes[0].failureSummary}`),
      [],
    );
    const wide = await page
      .locator("html, .screen, .reader, dialog")
      .evaluateAll((all) => all.filter((box) => box.scrollWidth > box.clientWidth + 1).length);
    assert.equal(wide, 0, `${title} is too wide for a ${name}`);
  }
}

const SIGN_IN = {
  from: "Acme <hello@acme.test>",
  subject: "Confirm your address",
  html: '<h2>Welcome to Acme</h2><p>Your code is <b>482913</b>. Or use this link:</p><p><a href="https://acme.test/verify?token=8fK2mQx7Lw9ZpR4tVb6Nc3Yd">Confirm your address</a></p>',
  attachments: [{ filename: "terms.txt", content: "The terms." }],
};

export default {
  async "an account's screens"({ page, field, press, see, closed }) {
    const ann = await newAccount();
    await ann.api("PATCH", ann.settings, { send_mode: "approval" });
    await ann.api("POST", `${ann.settings}/rules`, { action: "block", match: "spam.test" });
    const agent = as((await ann.api("POST", `${ann.settings}/keys`, { name: "Support agent" })).token);
    const { draft_id } = await agent("POST", `/inbox/${ann.address}/send`, {
      to: "bob@temp.mailyard.test",
      subject: "Refund",
      text: "It is on its way.",
    });
    await ann.api("POST", "/tokens", { name: "Tests" });
    await ann.api("POST", "/domains", { domain: `${ann.id}.test` });
    const webhook = await ann.api("POST", "/webhooks", { url: given.gone });
    const blocked = await ann.receive({ from: "eve@spam.test" }, "blocked=true");
    await ann.api("PATCH", `/email/${(await ann.receive({ subject: "Invoice 1042" })).id}`, {
      starred: true,
      add_labels: ["billing", "paid"],
    });
    const { id } = await ann.receive(SIGN_IN);
    await ann.open(page);
    const screens = {
      inbox: [`inbox/${ann.address}`, "Invoice 1042"],
      mail: [`inbox/${ann.address}/${id}`, "terms.txt"],
      blocked: [`inbox/all/${blocked.id}?show=blocked`, "A rule blocked this mail"],
      drafts: ["drafts", "Refund"],
      draft: [`drafts/${draft_id}`, "It is on its way."],
      mailboxes: ["mailboxes", "Until deleted"],
      mailbox: [`mailboxes/${ann.address}`, "Support agent"],
      tokens: ["tokens", "Tests"],
      webhooks: ["webhooks", "Mail received"],
      webhook: [`webhooks/${webhook.id}`, "Invoice 1042"],
      domains: ["domains", "v=DKIM1"],
      "mail-log": ["mail-log", "The rule that blocks"],
      "audit-log": ["audit-log", "Mailbox created"],
      usage: ["usage", "Ops this month"],
      account: ["account", "Current password"],
    };
    for (const [title, [hash, text]] of Object.entries(screens)) {
      await page.goto(`${url}/#/${hash}`);
      await see(text);
      await check(page, title);
    }
    await page.goto(`${url}/#/inbox/${ann.address}`);
    await field("Select Invoice 1042").click();
    await check(page, "selection");
    for (const [title, label] of Object.entries({
      compose: "Write",
      keys: "Keyboard shortcuts",
      confirm: "Delete them",
    })) {
      await press(label);
      await page.locator("dialog").waitFor();
      await check(page, title);
      await page.keyboard.press("Escape");
      await closed();
    }
    await page.goto(`${url}/#/tokens`);
    await press("New token");
    await press("Create");
    await see("not shown again");
    await check(page, "secret");
    await press("Done");
    await ann.api("POST", `/drafts/${draft_id}/reject`, { reason: "Too generous" });
    await page.goto(`${url}/#/drafts/${draft_id}`);
    await see("This draft was rejected");
    await page.getByRole("link", { name: "Drafts", exact: true }).waitFor();
    await check(page, "rejected");
    await page.setViewportSize({ width: 390, height: 800 });
    await press("Menu");
    await check(page, "menu");
    await operator("PATCH", `/admin/accounts/${ann.id}`, { disabled: true });
    await see("This account is disabled");
    await check(page, "disabled");
  },

  async "the other screens"({ page, name, line, see }) {
    await smtpTo(given.testSmtp, { user: name, pass: "any" }).sendMail({ ...SIGN_IN, to: "ann@shop.test" });
    const screens = {
      login: [`${url}/#/login`, "Forgot your password"],
      signup: [`${url}/#/signup`, "At least 8"],
      forgot: [`${url}/#/forgot`, "For the operator"],
      reset: [`${url}/#/reset/code`, "Setting it logs you out"],
      "smtp-failures": [`${given.testUrl}/#/smtp-failures`, "Percent of senders"],
    };
    for (const [title, [address, text]] of Object.entries(screens)) {
      await page.goto(address);
      await see(text);
      await check(page, title);
    }
    await page.goto(`${given.testUrl}/#/inbox/all?user=${name}`);
    await line("Confirm").click();
    await see("terms.txt");
    await check(page, "test-mode");
    await page.goto((await operator("POST", "/auth/links")).url);
    await page.getByRole("link", { name: "Accounts" }).click();
    await see("Change plan");
    await check(page, "accounts");
  },
};
