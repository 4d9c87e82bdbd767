// A user's Playwright tests. ClientsIT runs them with the packed client.
import { expect, test } from "mailyard/playwright";

test("a sign-up", async ({ inbox, mailyard, request }) => {
  await request.post(`${mailyard.url}/sign-up`, { data: inbox.address });

  const confirm = await inbox.waitFor("Confirm");
  expect([confirm.code, confirm.link()]).toEqual(["482913", "https://shop.test/verify?token=Xq7Lm2Zp9RtK"]);
  await expect(inbox.waitFor("Reset", { timeout: 100 })).rejects.toThrow(/"Reset".*"Confirm".*"Welcome & grüße"/s);
  const welcome = await inbox.waitFor("& grüße", { from: "shop.test", body: "hello" });
  expect(() => welcome.code).toThrow("has no code");
  await inbox.assertNoMail("", { timeout: 100 });
});

test("a mail that should not have come", async ({ inbox, mailyard, request }) => {
  await request.post(`${mailyard.url}/sign-up`, { data: inbox.address });

  await inbox.assertNoMail("", { smtpUser: "another", timeout: 100 });
  await expect(inbox.assertNoMail("", { timeout: 20_000 })).rejects.toThrow("Welcome");
  await expect(inbox.waitFor("", { timout: 1 })).rejects.toThrow("timout");
});
