// What the dashboard's browser tests share. The second argument says, as JSON, where the server is.
import assert from "node:assert/strict";
import { EventEmitter, on } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import nodemailer from "nodemailer";

export const given = JSON.parse(process.argv[3]);
export const { url } = given;
export const TIMEOUT = given.timeout ?? 45_000;
export const PASSWORD = "correct horse";

export const newName = () => `t${Math.random().toString(36).slice(2, 12)}`;
export const smtpTo = (port, auth) => nodemailer.createTransport({ host: "127.0.0.1", port, ignoreTLS: true, auth });
export const smtp = smtpTo(given.smtp);

/** Calls /v1 with a token, and fails unless that succeeds. */
export const as = (token) => async (method, path, body) => {
  const sent = typeof body === "object" ? JSON.stringify(body) : body;
  const answer = await fetch(`${url}/v1${path}`, { method, headers: { "x-api-token": token }, body: sent });
  const text = await answer.text();
  assert.ok(answer.ok, `${method} ${path}: ${text}`);
  return JSON.parse(text || "null");
};

export const operator = as(given.operator);

/** Has the Java side do what no API can. */
export async function arrange(what, headers) {
  assert.equal((await fetch(given[what], { headers })).status, 204);
}

export async function eventually(read, expected) {
  for (const end = Date.now() + TIMEOUT; ; await sleep(100)) {
    try {
      return assert.deepEqual(await read(), expected);
    } catch (failure) {
      if (Date.now() > end) throw failure;
    }
  }
}

export const mbox = (count) =>
  Array.from(
    { length: count },
    (_, n) =>
      `From ann@shop.test Mon Jan  5 10:00:00 2026\nFrom: ann@shop.test\nSubject: Number ${n + 1}\n\n${n % 2 ? "even" : "odd"}\n\n`,
  ).join("");

/** An account with one mailbox. */
export async function newAccount(plan = "unlimited") {
  const email = `${newName()}@people.test`;
  const { id } = await operator("POST", "/admin/accounts", { email, password: PASSWORD, plan });
  const logIn = () => operator("POST", "/auth/login", { email, password: PASSWORD, turnstile_token: "pass" });
  const api = as((await logIn()).token);
  const { address } = await api("POST", "/me/mailboxes", {});
  const emails = async (query = "") => api("GET", `/inbox/${address}/emails?limit=50&${query}`);
  return {
    id,
    email,
    api,
    address,
    emails,
    settings: `/me/mailboxes/${address}`,
    /** Logs a page in, with a session of its own. */
    async open(page, hash = `inbox/${address}`, origin = url) {
      await page.context().addCookies([{ name: "mailyard_session", value: (await logIn()).token, url: origin }]);
      await page.goto(`${origin}/#/${hash}`);
      await page.getByRole("button", { name: "Log out", includeHidden: true }).waitFor({ state: "attached" });
    },
    /** Gives the stored email. */
    async receive(mail = {}, query = "") {
      const { total } = await emails(query);
      await smtp.sendMail({
        from: "ann@temp.mailyard.test",
        to: address,
        subject: "Hello",
        text: "Hi there.",
        ...mail,
      });
      await eventually(async () => (await emails(query)).total, total + 1);
      return (await emails(query)).emails[0];
    },
  };
}

/** What a scenario gets. Anything that goes wrong in the page lands in `faults`. */
export async function driving(page) {
  page.setDefaultTimeout(TIMEOUT);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(`A script opened a dialog: ${dialog.message()}`));
  page.on("response", (answer) => answer.status() >= 429 && faults.push(`${answer.status()} for ${answer.url()}`));
  const press = (label) => page.getByRole("button", { name: label, exact: true }).last().click();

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
  return {
    page,
    faults,
    name: newName(),
    press,
    see: (text) => page.getByText(text).filter({ visible: true }).first().waitFor(),
    gone: (text) => page.getByText(text).first().waitFor({ state: "detached" }),
    field: (label) =>
      page
        .getByLabel(label, { exact: true })
        .or(page.getByRole("textbox", { name: label, exact: true }))
        .last(),
    line: (text) => page.locator(".line", { hasText: text }),
    closed: () => page.locator("dialog").waitFor({ state: "detached" }),
    async pressForToast(label, text) {
      const shown = on(toasts, "toast", { signal: AbortSignal.timeout(TIMEOUT) });
      await press(label);
      for await (const [toast] of shown) if (toast.includes(text)) return;
    },
  };
}
