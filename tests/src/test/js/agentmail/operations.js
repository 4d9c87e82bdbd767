// Every operation of the SDK is either driven with success by some scenario, or answered with 501.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { client, newInbox, newPod, refused, served, unserved } from "./client.js";

export async function whatIsNotServed() {
  const [inbox, pod] = [await newInbox(), await newPod()];
  const { accounts, agent, providers, inboxes, pods, metrics, domains } = client;
  for (const call of [
    () => accounts.list(),
    () => accounts.get("a"),
    () => agent.signUp({ humanEmail: "ann@people.test", username: "scout" }),
    () => agent.verify({ otpCode: "123456" }),
    () => providers.list(),
    () => providers.search({ q: "a" }),
    () => providers.get("a"),
    () => providers.listAccounts("a"),
    () => providers.connect("a", { inboxId: inbox }),
    () => inboxes.authorize(inbox, { authToken: "a" }),
    () => domains.getSetupLink("a"),
    () => inboxes.events.list(inbox),
    () => client.organizations.get(),
    () => metrics.queryEvents(),
    () => metrics.queryUsage(),
    () => pods.metrics.queryEvents(pod),
    () => pods.metrics.queryUsage(pod),
    () => inboxes.metrics.queryEvents(inbox),
    () => inboxes.metrics.queryUsage(inbox),
  ]) {
    await refused(501, call());
  }
}

/** As "GET /v0/pods/{}", from the SDK's own source. */
function operations() {
  const resources = join(dirname(createRequire(import.meta.url).resolve("agentmail")), "api/resources");
  return readdirSync(resources, { recursive: true })
    .filter((file) => file.endsWith("Client.js"))
    .flatMap((file) => [
      ...readFileSync(join(resources, file), "utf8").matchAll(/\.http, [`"](.*)[`"]\),\s+method: "(\w+)"/g),
    ])
    .map(([, path, method]) => `${method} ${path.replaceAll(/\$\{.*?\)\}(?=\/|$)/g, "{}")}`);
}

export function coverage() {
  const among = (requests) => (operation) =>
    requests.some((request) => new RegExp(`^${operation.replaceAll("{}", "(?!search$)[^/]+")}$`).test(request));
  const all = operations();
  return {
    operations: all.length,
    driven: all.filter(among(served)).length,
    neither: all.filter((operation) => !among([...served, ...unserved])(operation)),
  };
}
