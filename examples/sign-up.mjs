// Signs up on a site with a disposable address, and confirms it with the mailed code.
const { API = "http://127.0.0.1:8080", SITE = "http://127.0.0.1:8000" } = process.env;

async function request(url, options) {
  const answer = await fetch(url, options);
  if (!answer.ok) throw new Error(`${url} answered ${answer.status}: ${await answer.text()}`);
  return answer;
}

async function mailyard(method, path, token = "") {
  const answer = await request(API + path, { method, headers: { "x-api-token": token } });
  return answer.status === 204 ? null : answer.json();
}

async function submit(path, form) {
  const answer = await request(SITE + path, { method: "POST", body: new URLSearchParams(form) });
  return answer.text();
}

const { token } = await mailyard("POST", "/v1/sessions/anon");
const { address } = await mailyard("POST", "/v1/inbox", token);

await submit("/signup", { email: address });

// The request is held until the mail is there. After 25 seconds without it, the answer is 204.
const arrived = await mailyard("GET", `/v1/inbox/${address}`, token);
const code = arrived?.emails[0].codes[0];
if (!code) throw new Error(`No code came to ${address}.`);

console.log(await submit("/verify", { email: address, code }));
