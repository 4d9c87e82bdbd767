import type {
  PlaywrightTestArgs,
  PlaywrightTestOptions,
  PlaywrightWorkerArgs,
  PlaywrightWorkerOptions,
  TestType,
} from "@playwright/test";
import type { Inbox, Mailyard, Server } from "./index.js";

export { expect } from "@playwright/test";

export interface MailFixtures {
  /** An option, for `use` in the configuration. */
  mailyardServer: Server;
  mailyard: Mailyard;
  /** A fresh one for each test. */
  inbox: Inbox;
}

export const test: TestType<
  PlaywrightTestArgs & PlaywrightTestOptions & MailFixtures,
  PlaywrightWorkerArgs & PlaywrightWorkerOptions
>;
