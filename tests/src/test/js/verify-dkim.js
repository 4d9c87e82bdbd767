// Prints mailauth's result for each DKIM signature of a mail file. It asks only the DNS server that it is given.
import { Resolver } from "node:dns/promises";
import { readFile } from "node:fs/promises";
import { dkimVerify } from "mailauth/lib/dkim/verify.js";

const [file, dnsServer] = process.argv.slice(2);
const dns = new Resolver();
dns.setServers([dnsServer]);

const { results } = await dkimVerify(await readFile(file), { resolver: (name, type) => dns.resolve(name, type) });
for (const { status, signingDomain } of results) {
  console.log(status.result, signingDomain, status.comment ?? "");
}
