// Drives /v0 through AgentMail's SDK. Arguments: the gateway's URL, the SMTP port, and the token of a fresh account.
import { served } from "./client.js";
import * as drafts from "./drafts.js";
import * as events from "./events.js";
import * as inboxes from "./inboxes.js";
import * as messages from "./messages.js";

const faults = {};
for (const [name, scenario] of Object.entries({ ...inboxes, ...messages, ...drafts, ...events })) {
  faults[name] = await scenario().then(
    () => "",
    (failure) => failure.stack,
  );
}
// A scenario that failed may have left a socket open.
process.stdout.write(`\n${JSON.stringify({ faults, served: [...new Set(served)] })}`, () => process.exit(0));
