// The main paths, and hostile mail.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { newAccount, operator, smtp, url } from "./rig.js";

const DOT = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";

export default {
  async "sign-up to reply"({ page, name, press, pressForToast, see }) {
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
    await page.getByRole("textbox", { name: "Message" }).fill("Thank you kindly");
    await page
      .getByLabel("Attach files")
      .setInputFiles({ name: "ä.txt", mimeType: "text/plain", buffer: Buffer.from("x") });
    await press("Send");
    await see("delivered");
    const { emails } = await (await page.request.get(`${url}/v1/inbox/${from}`)).json();
    assert.deepEqual(
      [emails[0].subject, emails[0].preview_text, emails[0].has_attachments],
      ["Re: Welcome", "Thank you kindly", true],
    );

    await page.getByRole("searchbox", { name: "Search" }).fill("absent");
    await see("Nothing matches");
    await page.getByRole("link", { name: "Usage" }).click();
    await see("You are on the free plan");
    await press("Log out");
    await page.getByRole("heading", { name: "Log in" }).waitFor();
  },

  async "hostile mail"({ page, press, see }) {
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

  async "approving a draft"({ page, name, press, pressForToast, see }) {
    await (await newAccount()).open(page);
    const headers = { origin: url };
    const made = await page.request.post(`${url}/v1/me/mailboxes`, { headers, data: { local_part: name } });
    const { address } = await made.json();
    await page.goto(`${url}/#/mailboxes/${address}`);
    await press("New key");
    await page.getByLabel("It may").selectOption("draft_only");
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
    await see("A thousand euros.");
    await pressForToast("Approve and send", "Nothing was sent");
    await press("Edit");
    await page.getByRole("textbox", { name: "Message" }).fill("Twenty euros.");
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
    await page.getByRole("searchbox", { name: "Search" }).fill("label:unpaid");
    await see("Nothing matches");
    await page.getByRole("searchbox", { name: "Search" }).fill("label:paid");
    await page.locator(".line .badge", { hasText: "paid" }).waitFor();
    await agent("POST", `/email/${emails[0].id}/forward/draft`, { to: address, html: "<p>Look</p>" });
    await page.request.post(`${url}/v1/email/${emails[0].id}/reply`, { headers, data: { text: "Thanks." } });
    await page.getByRole("searchbox", { name: "Search" }).fill('is:sent -label:"paid" thanks');
    await page.locator(".line", { hasText: "Thanks." }).waitFor();

    await press("Write");
    await page.getByLabel("To", { exact: true }).fill(address);
    await page.getByLabel("Subject").fill("Later");
    await pressForToast("Save as draft", "Saved in Drafts");
    const { drafts } = await (await agent("GET", "/me/drafts")).json();
    assert.deepEqual(
      drafts.map((draft) => draft.subject),
      ["Later", `Fwd: ${name}`],
    );

    await page.goto(`${url}/#/drafts/${drafts[1].id}`);
    await press("Edit");
    assert.equal(await page.getByRole("textbox", { name: "Message" }).inputValue(), "<p>Look</p>");
    await page.getByRole("textbox", { name: "Message" }).fill("<p>Look here</p>");
    await press("Save");
    await page.frameLocator("iframe").getByText("Look here").waitFor();
    await page.locator(".card", { hasText: "Forwarded text" }).getByText("Twenty euros.").waitFor();
  },

  async "a reset link"({ page }) {
    const { id, email } = await newAccount();
    await page.goto((await operator("POST", `/admin/accounts/${id}/reset-link`)).url);
    await page.getByLabel("New password").fill("another horse");
    await page.keyboard.press("Enter");
    await page.getByRole("button", { name: "Log out" }).waitFor();
    assert.ok((await operator("POST", "/auth/login", { email, password: "another horse" })).token);
  },

  async "the operator's link"({ page, name, press, see }) {
    await page.goto((await operator("POST", "/auth/links")).url);
    await page.getByRole("link", { name: "Accounts" }).click();
    await see("Everybody on this server");
    await page.getByRole("link", { name: "Domains" }).click();
    await see("v=DKIM1");
    await page.getByRole("link", { name: "Tokens" }).click();
    await press("New token");
    await page.getByLabel("Name", { exact: true }).fill(name);
    await press("Create");
    const token = await page.locator("dialog code").textContent();
    assert.equal((await fetch(`${url}/v1/ops`, { headers: { "x-api-token": token } })).status, 200);
  },
};
