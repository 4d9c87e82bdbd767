// Playwright's `test`, with a fresh inbox for each test that asks for one.
import { test as base } from "@playwright/test";
import { Mailyard } from "./index.js";

export { expect } from "@playwright/test";

/** @type {import("@playwright/test").Fixtures<import("./types/playwright.js").MailFixtures>} */
const fixtures = {
  mailyardServer: [{}, { option: true }],
  mailyard: ({ mailyardServer }, use) => use(new Mailyard(mailyardServer)),
  inbox: async ({ mailyard }, use) => use(await mailyard.newInbox()),
};

export const test = base.extend(fixtures);
