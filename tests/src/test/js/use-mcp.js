// Uses every tool through the official MCP client, and prints what it saw as JSON.
// Given several servers, it sends each HTTP request to the next one, as a load balancer would.
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import nodemailer from "nodemailer";

const [token, smtpPort, ...servers] = process.argv.slice(2);
let requests = 0;
const transport = new StreamableHTTPClientTransport(new URL("/mcp", servers[0]), {
  requestInit: { headers: { Authorization: `Bearer ${token}` } },
  fetch: (_url, init) => fetch(new URL("/mcp", servers[requests++ % servers.length]), init),
});
const client = new Client({ name: "mailyard-tests", version: "1" });
const faults = [];
client.onerror = (fault) => faults.push(fault.message);
await client.connect(transport);

async function call(name, args) {
  const result = await client.callTool({ name, arguments: args });
  if (result.isError) throw new Error(`${name}: ${result.content[0].text}`);
  return JSON.parse(result.content[0].text);
}

async function receive(args) {
  for (let tries = 0; tries < 10; tries++) {
    const result = await call("wait_for_email", args);
    if (!result.timed_out) return result.untrusted.emails[0];
  }
  throw new Error(`Nothing came to ${args.address}`);
}

const { tools } = await client.listTools();
await client.ping();

const { address } = await call("create_inbox");
const [signUp] = await Promise.all([
  receive({ address, subject: "verify" }),
  nodemailer.createTransport({ host: "127.0.0.1", port: Number(smtpPort), ignoreTLS: true }).sendMail({
    from: "Shop <hello@shop.test>",
    to: address,
    subject: "Verify your account",
    html: '<p>Your verification code is <b>482913</b>.</p><a href="https://shop.test/verify?t=abc">Confirm</a>',
  }),
]);

const ann = await call("create_inbox", { owned: true, display_name: "Ann" });
const bob = await call("create_inbox", { owned: true });
const sent = await call("send_email", { from: ann.address, to: bob.address, subject: "Lunch", text: "Noodles?" });
const question = await receive({ address: bob.address });
await call("reply", { id: question.id, text: "Gladly." });
const answer = await receive({ address: ann.address, since: 0 });

const seen = {
  server: client.getServerVersion().name,
  instructions: client.getInstructions(),
  session: transport.sessionId ?? null,
  tools,
  signUp,
  question,
  owned: [bob.address, ann.address],
  inboxes: await call("list_inboxes"),
  listed: await call("list_emails", { address: ann.address }),
  read: await call("read_email", { id: answer.id }),
  thread: await call("read_thread", { id: sent.thread_id }),
  found: await call("search_emails", { query: "noodles", address: bob.address }),
  refused: await client.callTool({ name: "reply", arguments: { id: signUp.id, text: "Hello" } }),
  faults,
};

seen.labelled = await call("label_email", { id: question.id, add: "lunch", remove: ["unread"] });
seen.byLabel = await call("list_emails", { address: bob.address, label: "lunch" });

const write = async (args) => (await call("create_draft", args)).untrusted.drafts[0].id;
const kept = await write({ reply_to_id: question.id, text: "At noon." });
const dropped = await write({ from: bob.address, subject: "Never", text: "No." });
await call("update_draft", { id: kept, text: "At one." });
seen.drafts = await call("list_drafts", { address: bob.address });
await call("delete_draft", { id: dropped });
await call("send_draft", { id: kept });
seen.approved = await receive({
  address: ann.address,
  since: new Date(Date.parse(answer.created_at) + 1).toISOString(),
});
seen.draftsLeft = await call("list_drafts");

console.log(JSON.stringify(seen));
await client.close();
