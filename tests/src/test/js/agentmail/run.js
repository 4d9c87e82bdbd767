// Drives /v0 through AgentMail's SDK. Arguments: the gateway's URL, the SMTP port, and the token of a fresh account.
import * as across from "./across.js";
import * as drafts from "./drafts.js";
import * as events from "./events.js";
import * as inboxes from "./inboxes.js";
import * as levels from "./levels.js";
import * as messages from "./messages.js";
import { coverage, whatIsNotServed } from "./operations.js";

const faults = {};
const scenarios = { ...inboxes, ...messages, ...drafts, ...events, ...across, ...levels, whatIsNotServed };
for (const [name, scenario] of Object.entries(scenarios)) {
  faults[name] = await scenario().then(
    () => "",
    (failure) => failure.stack,
  );
}
// A scenario that failed may have left a socket open.
process.stdout.write(`\n${JSON.stringify({ faults, ...coverage() })}`, () => process.exit(0));
