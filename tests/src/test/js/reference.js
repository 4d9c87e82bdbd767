// Opens the API reference in Chromium and tries a route from it. Argument: the gateway's URL.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";

const [url] = process.argv.slice(2);
const browser = await chromium.launch({
  executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
  args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
});
try {
  const page = await browser.newPage();
  page.setDefaultTimeout(45_000);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
  page.on("request", (request) => new URL(request.url()).origin !== url && faults.push(request.url()));

  await page.goto(`${url}/reference`);
  await page.getByPlaceholder("Filter by tag or path").fill("/v1/config");
  await page.getByText("Get the server's domains").click();
  await page.getByRole("button", { name: "Try it out" }).click();
  await page.getByRole("button", { name: "Execute" }).click();
  await page.getByText("temp.mailyard.test").first().waitFor();

  assert.deepEqual(faults, []);
} finally {
  await browser.close();
}
