// Starts oidc-provider, logs in to Mailyard through its pages as a browser would, and prints the account.
import { once } from "node:events";
import Provider from "oidc-provider";

const [mailyard, port, client_id, client_secret] = process.argv.slice(2);
const start = `${mailyard}/v1/auth/oauth/npm`;

const server = new Provider(`http://127.0.0.1:${port}`, {
  clients: [{ client_id, client_secret, redirect_uris: [`${start}/callback`] }],
  pkce: { required: () => true },
  claims: { email: ["email", "email_verified"] },
  findAccount: (_, sub) => ({
    accountId: sub,
    claims: () => ({ sub, email: `${sub}@people.test`, email_verified: true }),
  }),
}).listen(Number(port), "127.0.0.1");
await once(server, "listening");

const cookies = new Map();

/** Follows redirects up to a page, or back to the dashboard. */
async function visit(url, form) {
  const answer = await fetch(url, {
    method: form ? "POST" : "GET",
    body: form && new URLSearchParams(form),
    headers: { cookie: [...cookies.values()].join("; ") },
    redirect: "manual",
  });
  for (const header of answer.headers.getSetCookie()) {
    cookies.set(header.split("=")[0], header.split(";")[0]);
  }
  const next = answer.headers.has("location") && new URL(answer.headers.get("location"), url);
  return next && next.pathname !== "/" ? visit(next) : answer;
}

try {
  const login = await visit(start);
  const consent = await visit(login.url, { prompt: "login", login: "ada" });
  await visit(consent.url, { prompt: "consent" });
  console.log(await (await visit(`${mailyard}/v1/me/account`)).text());
} finally {
  server.close();
  server.closeAllConnections();
}
