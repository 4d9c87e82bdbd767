// Does a support agent's work through the official MCP client, in the protocol revision that it is told to speak.
// The owner's part is plain HTTP. It prints what it saw as JSON.
import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";

const [url, revision, key, ownerToken, address, stranger] = process.argv.slice(2);
const client = new Client(
  { name: "mailyard-tests", version: "1" },
  revision === "2026-07-28" ? { versionNegotiation: { mode: { pin: revision } } } : {},
);
await client.connect(
  new StreamableHTTPClientTransport(new URL("/mcp", url), {
    requestInit: { headers: { Authorization: `Bearer ${key}` } },
  }),
);

async function call(name, args) {
  const result = await client.callTool({ name, arguments: args });
  return { isError: result.isError, ...JSON.parse(result.content[0].text) };
}

const [invoice] = (await call("wait_for_email", { address })).untrusted.emails;
const { index } = invoice.attachments[0];
const seen = {
  revision: client.getNegotiatedProtocolVersion(),
  tools: (await client.listTools()).tools.map(({ name }) => name),
  pdf: await call("read_attachment", { id: invoice.id, index }),
  reply: await call("reply", {
    id: invoice.id,
    text: "Paid.",
    attachments: [
      { filename: "receipt.txt", content_type: "text/plain", data: btoa("42 paid") },
      { email_id: invoice.id, index },
    ],
  }),
  misspelt: await call("reply", { id: invoice.id, body: "Paid." }),
  forward: await call("forward", { id: invoice.id, to: [stranger], text: "For the books." }),
};

const id = seen.forward.draft_id;
seen.held = await call("read_draft", { id });
seen.ownApproval = await call("send_draft", { id });
const approval = await fetch(`${url}/v1/drafts/${id}/send`, { method: "POST", headers: { "x-api-token": ownerToken } });
seen.approval = await approval.json();
seen.outcome = await call("read_draft", { id });

console.log(JSON.stringify(seen));
await client.close();
