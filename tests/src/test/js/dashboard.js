// Drives the dashboard in Chromium. Arguments: the scenario, the gateway's URL, the SMTP port, a sign-in link,
// and a URL that makes the server store mail again, for the scenario in which it has stopped.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { EventEmitter, on, once } from "node:events";
import { createServer } from "node:http";
import nodemailer from "nodemailer";
import { chromium } from "playwright-core";

const [scenario, url, smtpPort, link, resumeStoring] = process.argv.slice(2);
const smtp = nodemailer.createTransport({ host: "127.0.0.1", port: Number(smtpPort), ignoreTLS: true });
const name = `t${Math.random().toString(36).slice(2, 12)}`;
const TIMEOUT = 45_000;
const DOT = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";

const browser = await chromium.launch({
  executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
  args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
});
const page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
page.setDefaultTimeout(TIMEOUT);
const faults = [];
page.on("pageerror", (error) => faults.push(error.message));
page.on("dialog", (dialog) => faults.push(`A script opened a dialog: ${dialog.message()}`));
page.on("response", (answer) => answer.status() >= 429 && faults.push(`${answer.status()} for ${answer.url()}`));
const press = (label) => page.getByRole("button", { name: label, exact: true }).last().click();
const see = (text) => page.getByText(text).filter({ visible: true }).first().waitFor();

// A toast is gone after a few seconds, which a busy machine can sleep through. So the page reports each one.
const toasts = new EventEmitter();
await page.exposeFunction("reportToast", (text) => toasts.emit("toast", text));
await page.addInitScript(() =>
  new MutationObserver((changes) => {
    for (const { target, addedNodes } of changes) {
      if (target.id === "toasts") for (const note of addedNodes) window.reportToast(note.textContent);
    }
  }).observe(document, { childList: true, subtree: true }),
);

async function pressForToast(label, text) {
  const shown = on(toasts, "toast", { signal: AbortSignal.timeout(TIMEOUT) });
  await press(label);
  for await (const [toast] of shown) if (toast.includes(text)) return;
}

const scenarios = {
  async "sign-up to reply"() {
    await page.goto(url);
    await page.getByRole("link", { name: "Create an account" }).click();
    await page.getByRole("heading", { name: "Create an account" }).waitFor();
    await page.getByLabel("Email").fill(`${name}@people.test`);
    await page.getByLabel("Password").fill("correct horse");
    await page.keyboard.press("Enter");
    await press("New mailbox");
    await page.getByLabel("Name", { exact: true }).fill("postmaster");
    await press("Create");
    await page.getByRole("alert").getByText("reserved").waitFor();
    await page.getByLabel("Name", { exact: true }).fill(name);
    await press("Create");
    await see("Waiting for mail");

    const from = `${name}@temp.mailyard.test`;
    await smtp.sendMail({ from, to: `${name}@mailyard.test`, subject: "Welcome", text: "Your code is 482913." });
    await see("Welcome");
    await page.keyboard.press("j");
    await pressForToast("Copy code 482913", "Copied");
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), "482913");
    await press("Reply");
    await page.getByLabel("Message").fill("Thank you kindly");
    await page
      .getByLabel("Attachments")
      .setInputFiles({ name: "ä.txt", mimeType: "text/plain", buffer: Buffer.from("x") });
    await press("Send");
    await see("delivered");
    const { emails } = await (await page.request.get(`${url}/v1/inbox/${from}`)).json();
    assert.deepEqual(
      [emails[0].subject, emails[0].preview_text, emails[0].has_attachments],
      ["Re: Welcome", "Thank you kindly", true],
    );

    await page.getByRole("searchbox").fill("absent");
    await see("Nothing matches");
    await page.getByRole("link", { name: "Usage" }).click();
    await see("You are on the free plan");
    await press("Log out");
    await page.getByRole("heading", { name: "Log in" }).waitFor();
  },

  async "a late sent copy"() {
    await page.goto(link);
    await page.locator(".line").click();
    await page.locator(".line:not(.unread)").waitFor();
    await press("Reply");
    await page.getByLabel("Message").fill("Thank you kindly");
    const askedTooEarly = page.waitForResponse(/\/reply$/).then(() => page.waitForResponse(/\/v1\/(threads|email)\//));
    await Promise.all([askedTooEarly, pressForToast("Send", "Sent")]);
    await fetch(resumeStoring);
    await see("delivered");
  },

  async "hostile mail"() {
    const asked = [];
    let connections = 0;
    const trap = createServer((request, response) => {
      asked.push(request.url);
      response.end();
    }).listen(0, "127.0.0.1");
    trap.on("connection", () => connections++);
    await once(trap, "listening");
    const t = `http://127.0.0.1:${trap.address().port}`;
    const run = `alert(1);fetch('${t}/ran')`;
    const markup = `<img src=x onerror="${run}">`;

    await page.goto(url);
    await press("Open a disposable inbox");
    await see("Waiting for mail");
    await smtp.sendMail({
      from: { name: markup, address: "eve@shop.test" },
      to: await page.getByRole("heading", { level: 1 }).textContent(),
      subject: markup,
      html: `<head><meta http-equiv=refresh content="0;url=${t}/refresh"><base href="${t}/"><link rel=stylesheet href="${t}/css">
        <link rel=preconnect href="${t}"><link rel=prefetch href="${t}/prefetch"><script src="${t}/js"></script>
        <style>@import "${t}/import"; @font-face { font-family: f; src: url(${t}/font) } p { font-family: f; color: rgb(1, 2, 3) }</style></head>
        <body onload="${run}"><script>${run}</script><p>Harmless</p>${markup}<img id=inline src="cid:dot"><img src="${t}/picture">
        <img name=querySelector><form action="${t}/form"><input name=remove autofocus onfocus="${run}"><button>Win</button></form>
        <svg onload="${run}"><script>${run}</script><use href="${t}/use#a"/></svg><iframe src="${t}/frame"></iframe>
        <iframe srcdoc="<script>${run}</script>"></iframe><object data="${t}/object"></object><embed src="${t}/embed">
        <video src="${t}/video" autoplay></video><noscript><link rel=preconnect href="${t}"></noscript>
        <a href="javascript:${run}">Click</a></body>`,
      attachments: [
        { cid: "dot", filename: "dot.png", content: DOT, encoding: "base64" },
        { filename: "<b>bold.html", content: `<script>${run}</script>` },
      ],
    });
    await page.locator(".line").click();
    const frame = page.frameLocator("iframe");
    await frame.locator("#inline[src^='data:image/png']").waitFor();
    await frame.getByText("Click").click();
    await frame.getByText("Win").click({ noWaitAfter: true });
    const colour = () =>
      getComputedStyle(document.querySelector("iframe").contentDocument.body.querySelector("p")).color;
    assert.equal(await page.evaluate(colour), "rgb(1, 2, 3)");
    assert.equal(await page.locator(".conversation h2").textContent(), markup);
    await see("bold.html");
    for (const tab of ["Text", "Headers", "Raw", "HTML"]) await page.getByRole("tab", { name: tab }).click();
    await frame.locator("#inline[src^='data:']").waitFor();
    assert.deepEqual({ asked, connections }, { asked: [], connections: 0 });

    // This also shows that the trap would have noticed.
    await Promise.all([once(trap, "request"), press("Show pictures")]);
    await frame.locator("#inline[src^='data:']").waitFor();
    assert.deepEqual(asked, ["/picture"]);
    trap.close().closeAllConnections();
  },

  async "approving a draft"() {
    await page.goto(link);
    await page.getByRole("link", { name: "Drafts" }).waitFor();
    const headers = { origin: url };
    const made = await page.request.post(`${url}/v1/me/mailboxes`, { headers, data: { local_part: name } });
    const { address } = await made.json();
    await page.goto(`${url}/#/mailboxes/${address}`);
    await page.reload();
    await press("New key");
    await page.getByLabel("It may").selectOption("true");
    await press("Create");
    const key = await page.locator("dialog code").textContent();
    await press("Done");
    await see("draft only");
    const agent = (method, path, body) =>
      fetch(`${url}/v1${path}`, { method, headers: { "x-api-token": key }, body: JSON.stringify(body) });

    const mail = {
      to: address,
      bcc: `${name}@temp.mailyard.test`,
      subject: name,
      text: "Ten euros.",
      html: "<p>Ten</p>",
    };
    assert.equal((await agent("POST", `/inbox/${address}/send`, mail)).status, 403);
    const { id } = await (await agent("POST", `/inbox/${address}/drafts`, mail)).json();
    await page.getByRole("link", { name: "Drafts" }).click();
    await page.getByRole("link", { name, exact: true }).click();
    await see("Ten euros.");
    await see(mail.bcc);
    await page.frameLocator("iframe").getByText("Ten").waitFor();

    await agent("PATCH", `/drafts/${id}`, { text: "A thousand euros." });
    await pressForToast("Approve and send", "This request sent nothing");
    await see("A thousand euros.");
    await press("Edit");
    await page.getByLabel("Message").fill("Twenty euros.");
    await press("Save");
    await page.locator(".text", { hasText: "Twenty euros." }).waitFor();
    await press("Approve and send");
    await page.getByRole("heading", { name: "Drafts", exact: true }).waitFor();
    const { emails } = await (await agent("GET", `/inbox/${address}`)).json();
    assert.deepEqual(
      emails.map((email) => email.preview_text),
      ["Twenty euros."],
    );

    await page.goto(`${url}/#/inbox/${address}/${emails[0].id}`);
    await page.getByRole("button", { name: "Add label" }).last().click();
    await page.getByLabel("Label", { exact: true }).fill("paid");
    await press("Add");
    await page.getByRole("button", { name: "Remove the label paid" }).waitFor();
    await page.locator("dialog").waitFor({ state: "detached" });
    await page.getByRole("searchbox").fill("label:unpaid");
    await see("Nothing matches");
    await page.getByRole("searchbox").fill("label:paid");
    await page.locator(".line .badge", { hasText: "paid" }).waitFor();
    await agent("POST", `/email/${emails[0].id}/forward/draft`, { to: address, html: "<p>Look</p>" });
    await page.request.post(`${url}/v1/email/${emails[0].id}/reply`, { headers, data: { text: "Thanks." } });
    await page.getByRole("searchbox").fill('is:sent -label:"paid" thanks');
    await page.locator(".line", { hasText: "Thanks." }).waitFor();

    await press("Write");
    await page.getByLabel("To", { exact: true }).fill(address);
    await page.getByLabel("Subject").fill("Later");
    await page.getByLabel("Keep it as a draft").check();
    await pressForToast("Save", "Saved in Drafts");
    const { drafts } = await (await agent("GET", "/me/drafts")).json();
    assert.deepEqual(
      drafts.map((draft) => draft.subject),
      ["Later", `Fwd: ${name}`],
    );

    await page.goto(`${url}/#/drafts/${drafts[1].id}`);
    await press("Edit");
    assert.equal(await page.getByLabel("Message").inputValue(), "<p>Look</p>");
    await page.getByLabel("Message").fill("<p>Look here</p>");
    await press("Save");
    await page.frameLocator("iframe").getByText("Look here").waitFor();
    await page.locator(".card", { hasText: "Forwarded text" }).getByText("Twenty euros.").waitFor();
  },

  async "test mode"() {
    await page.goto(url);
    await page.getByRole("heading", { name: "All mail" }).waitFor();
    const html = '<a href="/livez">Confirm</a><script>alert(1)</script>';
    await smtp.sendMail({ from: "app@shop.test", to: `admin@${name}.test`, subject: name, html });
    await see(`To admin@${name}.test`);
    assert.equal(await page.getByRole("link", { name: "Tokens" }).count(), 0);
    await page.goto(`${url}/view/latest?query=${name}`);
    await page.frameLocator("iframe").getByText("Confirm").waitFor();
    await page.goto(`${url}/view/latest.html?query=${name}`);
    await page.getByRole("link", { name: "Confirm" }).click();
    await page.waitForURL(`${url}/livez`);
  },

  async "a reset link"() {
    await page.goto(link);
    await page.getByLabel("New password").fill("another horse");
    await page.keyboard.press("Enter");
    await page.getByRole("button", { name: "Log out" }).waitFor();
  },

  async "the operator's link"() {
    await page.goto(link);
    await page.getByRole("link", { name: "Accounts" }).click();
    await see("Everybody on this server");
    await page.getByRole("link", { name: "Domains" }).click();
    await see("v=DKIM1");
    await page.getByRole("link", { name: "Tokens" }).click();
    await press("New token");
    await page.getByLabel("Name").fill(name);
    await press("Create");
    const token = await page.locator("dialog code").textContent();
    assert.equal((await fetch(`${url}/v1/ops`, { headers: { "x-api-token": token } })).status, 200);
  },
};

try {
  await scenarios[scenario]();
  assert.deepEqual(faults, []);
} finally {
  await browser.close();
}
