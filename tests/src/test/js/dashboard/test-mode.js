// The dashboard on test mode's port.
import assert from "node:assert/strict";
import { given, smtpTo } from "./rig.js";

const { testUrl, testSmtp } = given;

export default {
  async "it opens on all caught mail, narrows it, and leads with the code and the link"({
    page,
    name,
    field,
    line,
    press,
    see,
  }) {
    await page.goto(testUrl);
    await page.getByRole("heading", { name: "All mail" }).waitFor();
    await field("SMTP user").fill(name);
    await see("Nothing matches");
    const link = `${testUrl}/livez?verify=8fK2mQx7Lw9ZpR4tVb6Nc3Yd`;
    const html = `<p>Your code is <b>482913</b>.</p><a href="${link}">Confirm your address</a><script>alert(1)</script>`;
    const app = smtpTo(testSmtp, { user: name, pass: "any" });
    await app.sendMail({
      from: "app@shop.test",
      to: `admin@${name}.test`,
      bcc: `hidden@${name}.test`,
      subject: name,
      html,
    });
    await smtpTo(testSmtp).sendMail({ from: "app@shop.test", to: `other@${name}.test`, subject: name });
    await line(`To hidden@${name}.test`).waitFor();
    await field("Search").fill(name);
    await page.waitForURL(/q=/);
    await line(`To hidden@${name}.test`).waitFor();
    assert.equal(await page.locator(".line").count(), 2);
    assert.equal(await page.getByRole("link", { name: "Tokens" }).count(), 0);
    await field("Recipient").fill(`hidden@${name}.test`);
    await line("To admin@").waitFor({ state: "detached" });
    await line("To hidden@").click();
    await page.locator(".lead").getByText("482913").waitFor();
    assert.equal(await page.locator(".lead a").getAttribute("href"), link);
    await press("Phone");
    await page.waitForFunction(() => document.querySelector("iframe").clientWidth === 375);
    await page.getByRole("tab", { name: "Links" }).click();
    await press("Check the links");
    const [checked] = (await (await fetch(`${testUrl}/api/v1/message/latest/link-check?query=username:${name}`)).json())
      .Links;
    await page.locator(".links .badge", { hasText: `${checked.StatusCode}` }).waitFor();
  },

  async "Mailpit's links open the mail"({ page, name }) {
    const html = '<a href="/livez">Confirm</a><script>alert(1)</script>';
    await smtpTo(testSmtp).sendMail({ from: "app@shop.test", to: `admin@${name}.test`, subject: name, html });
    await page.goto(`${testUrl}/view/latest?query=${name}`);
    await page.frameLocator("iframe").getByText("Confirm").waitFor();
    await page.goto(`${testUrl}/view/latest.html?query=${name}`);
    await page.getByRole("link", { name: "Confirm" }).click();
    await page.waitForURL(`${testUrl}/livez`);
  },

  async "the switch makes SMTP fail"({ page, press, see }) {
    const send = () => smtpTo(testSmtp).sendMail({ from: "app@shop.test", to: "ann@shop.test" });
    await page.goto(`${testUrl}/#/smtp-failures`);
    try {
      await press("Refuse all mail");
      await see("Turn off");
      await assert.rejects(send(), /451/);
      await press("Turn off");
      await see("Refuse all mail");
      await send();
    } finally {
      await fetch(`${testUrl}/api/v1/chaos`, { method: "PUT", body: "{}" });
    }
  },
};
