// What needs a relay, a login provider, Turnstile, an HTTPS receiver, or settings of its own.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer as createHttps } from "node:https";
import { createServer } from "node:net";
import { createInterface } from "node:readline";
import { eventually, given, mbox, newAccount, operator, PASSWORD, url } from "./rig.js";

/** What the relay has taken. It defers mail to `later@`, and refuses mail to `nobody@`. */
const relayed = [];
createServer((socket) => {
  let mail = null;
  socket.on("error", () => {}).write("220 relay\r\n");
  createInterface(socket)
    .on("error", () => {})
    .on("line", (line) => {
      if (mail !== null && line !== ".") {
        mail += `${line}\n`;
        return;
      }
      if (mail !== null) relayed.push(mail);
      mail = line === "DATA" ? "" : null;
      const replies = [
        [/^DATA/, "354 Go on"],
        [/^RCPT.*later@/, "451 Busy just now"],
        [/^RCPT.*nobody@/, "550 No such user"],
        [/^QUIT/, "221 Bye"],
      ];
      socket.write(`${replies.find(([pattern]) => pattern.test(line))?.[1] ?? "250 Fine"}\r\n`);
    });
}).listen(given.relayPort, "127.0.0.1");

/** In place of Cloudflare's script. Its box gives the answer that the server's stand-in passes. */
const withTurnstile = (page) =>
  page.route("https://challenges.cloudflare.com/**", (route) =>
    route.fulfill({
      contentType: "text/javascript",
      body: `let box; window.turnstile = {
        render: (place) => { box = place.appendChild(Object.assign(document.createElement("input"), { type: "checkbox", ariaLabel: "I am human" })); },
        getResponse: () => (box.checked ? "pass" : undefined),
        reset: () => { box.checked = false; } };`,
    }),
  );

export default {
  async "each recipient's outcome shows as it comes"({ page, field, line, press, see }) {
    const ann = await newAccount();
    await ann.open(page);
    await press("Write");
    await field("To").fill("fine@far.test, later@far.test, nobody@far.test");
    await field("Subject").fill("Three ways");
    await press("Send");
    await line("Three ways").first().click();
    const [{ id }] = (await ann.emails("direction=out")).emails;
    await page.goto(`${url}/#/inbox/${ann.address}/${id}/${id}`);
    for (const text of ["deliveredfine@", "deferredlater@", "Busy just now", "bouncednobody@", "No such user"])
      await see(text);
    assert.deepEqual((await ann.api("GET", `/email/${id}`)).recipients.map((each) => each.status).sort(), [
      "bounced",
      "deferred",
      "delivered",
    ]);
  },

  async "a login needs Turnstile's check"({ page, field, press, see }) {
    const ann = await newAccount();
    await withTurnstile(page);
    await page.goto(url);
    await field("Email").fill(ann.email);
    await field("Password").fill(PASSWORD);
    await press("Log in");
    await see("Finish the check first.");
    await field("I am human").check();
    await press("Log in");
    await see(ann.address);
  },

  async "a forgotten password is set by a mailed link"({ page, field, press, see }) {
    const email = `${(await newAccount()).email.split("@")[0]}@far.test`;
    await operator("POST", "/admin/accounts", { email, password: PASSWORD });
    await withTurnstile(page);
    await page.goto(`${url}/#/forgot`);
    await field("Email").fill(email);
    await field("I am human").check();
    await press("Mail me a link");
    await see("a link is on its way");
    await eventually(() => relayed.some((mail) => mail.includes(email)), true);
    const text = relayed
      .find((mail) => mail.includes(email))
      .replaceAll("=\n", "")
      .replace(/=([0-9A-F]{2})/g, (_, hex) => Buffer.from(hex, "hex"));
    await page.goto(text.match(/http\S+reset\/[\w-]+/)[0]);
    await field("New password").fill("another horse");
    await press("Set password");
    await see("No mailbox yet");
    assert.ok(
      (await operator("POST", "/auth/login", { email, password: "another horse", turnstile_token: "pass" })).token,
    );
  },

  async "a provider logs in"({ page, see }) {
    await withTurnstile(page);
    await page.goto(url);
    await page.getByRole("link", { name: "Continue with local" }).click();
    await see("No mailbox yet");
    const { id } = await (await page.request.get(`${url}/v1/me/account`)).json();
    assert.ok((await operator("GET", "/admin/accounts")).accounts.find((account) => account.id === id).oauth_issuer);
  },

  async "an HTTPS receiver's deliveries can be told apart"({ page, field, press, see }) {
    const posted = [];
    const receiver = createHttps(
      { pfx: readFileSync(given.keyStore), passphrase: given.keyStorePassword },
      async (request, response) => {
        posted.push(JSON.parse(Buffer.concat(await request.toArray())));
        response.end("Thanks");
      },
    );
    await once(receiver.listen(0, "127.0.0.1"), "listening");
    const ann = await newAccount();
    await ann.open(page, "webhooks");
    await press("New webhook");
    await field("URL").fill(`https://127.0.0.1:${receiver.address().port}/hook`);
    await press("Create");
    await press("Done");
    await ann.receive({ subject: "Invoice 7", text: "Words of the body" });
    await see("Thanks");
    await page
      .getByRole("row")
      .filter({ hasText: "Invoice 7" })
      .filter({ hasText: ann.address })
      .filter({ hasText: posted[0].id })
      .waitFor();
    await press("Body");
    assert.deepEqual(JSON.parse(await page.locator("dialog pre").innerText()), posted[0]);
  },

  async "a failed domain shows no records, and can be tried again"({ page, name, press, see }) {
    const ann = await newAccount();
    const { id } = await ann.api("POST", "/domains", { domain: `${name}.test` });
    await ann.open(page, "domains");
    await see("not found in time");
    assert.equal(await page.getByRole("table").count(), 0);
    const [answer] = await Promise.all([
      page.waitForResponse((each) => each.request().method() === "POST"),
      press("Try again"),
    ]);
    assert.equal(answer.status(), 201);
    assert.ok((await ann.api("GET", "/domains")).domains.some((domain) => domain.id !== id));
  },

  async "a list of 10,000 mails scrolls to its end with few lines drawn"({ page, line }) {
    const ann = await newAccount();
    await ann.api("POST", `/inbox/${ann.address}/import`, mbox(10_000));
    await ann.open(page);
    await line("Number 10000").waitFor();
    await page.waitForFunction(() => {
      const list = document.querySelector(".lines");
      list.scrollTo(0, list.scrollHeight);
      return list.querySelector("li:last-child")?.ariaPosInSet === "10000";
    });
    await line(/Number 1(?!\d)/).waitFor();
    assert.ok((await page.locator(".line").count()) < 50);
    await ann.receive();
    assert.equal((await ann.api("GET", "/me/counts")).unread, 10_000);
  },
};
