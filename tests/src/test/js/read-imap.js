// Reads INBOX with imapflow, and prints as JSON what it made of each message and of the last one's file.
import { createHash } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { ImapFlow } from "imapflow";

const [port, user, pass] = process.argv.slice(2);
const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
const client = new ImapFlow({
  host: "127.0.0.1",
  port: Number(port),
  secure: false,
  doSTARTTLS: true,
  tls: { rejectUnauthorized: false },
  auth: { user, pass },
  logger: false,
});

await client.connect();
const folders = await client.list();
await client.mailboxOpen("INBOX", { readOnly: true });
const messages = await client.fetchAll("1:*", { source: true, envelope: true, bodyStructure: true });
const file = messages.at(-1).bodyStructure.childNodes[1];
const download = await client.download(messages.length, file.part);
console.log(
  JSON.stringify({
    sent: folders.find((folder) => folder.specialUse === "\\Sent").path,
    messages: messages.map((message) => ({
      sha256: sha256(message.source),
      type: message.bodyStructure.type,
      hasEnvelope: message.envelope !== undefined,
    })),
    fileName: file.dispositionParameters.filename,
    fileSha256: sha256(await buffer(download.content)),
  }),
);
await client.logout();
