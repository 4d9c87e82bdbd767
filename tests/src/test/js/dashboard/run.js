// Drives the dashboard in Chromium. Arguments: a file of scenarios, the server as JSON, and perhaps a part of a scenario's name.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";
import { driving } from "./rig.js";

const [file, , only = ""] = process.argv.slice(2);
const scenarios = Object.entries((await import(`./${file}.js`)).default).filter(([name]) => name.includes(only));
assert.ok(scenarios.length > 0, "No scenario has that name");

const browser = await chromium.launch({
  executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
  args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
});
let failures = 0;
for (const [name, scenario] of scenarios) {
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
  const tools = await driving(await context.newPage());
  try {
    await scenario(tools);
    assert.deepEqual(tools.faults, []);
    console.log(`ok: ${name}`);
  } catch (failure) {
    failures++;
    const shown = await tools.page
      .locator("body")
      .innerText()
      .catch(() => "");
    console.log(
      `FAILED: ${name}\n${failure.stack}\nFaults: ${tools.faults}\nThe page: ${shown.replace(/\s+/g, " ").slice(-700)}`,
    );
  }
  await context.close();
}
await browser.close();
process.exit(failures ? 1 : 0);
