// Sends one mail with a blind copy and a large file, and prints the server's last reply.
import nodemailer from "nodemailer";

const [port, user, pass, to, bcc] = process.argv.slice(2);
const transport = nodemailer.createTransport({
  host: "127.0.0.1",
  port: Number(port),
  requireTLS: true,
  // The launcher's certificate is self-signed.
  tls: { rejectUnauthorized: false },
  auth: { user, pass },
});
const sent = await transport.sendMail({
  from: { name: "Agent", address: user },
  to,
  bcc,
  subject: "Grüße",
  text: "Hello\n.\nagain",
  attachments: [{ filename: "large.bin", content: Buffer.alloc(400_000, 7) }],
});
console.log(sent.response);
