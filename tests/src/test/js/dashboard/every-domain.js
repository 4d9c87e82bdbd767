// For a server with * among its disposable domains.
import assert from "node:assert/strict";
import { newAccount } from "./rig.js";

export default {
  async "an address that * catches offers no way to send"({ page, name, line, see }) {
    const ann = await newAccount();
    await ann.receive({ to: [ann.address, `${name}@anywhere.test`] });
    await ann.open(page, `inbox/${name}@anywhere.test`);
    await line("Hello").click();
    await see("Headers");
    await page
      .getByRole("link", { name: `${name}@anywhere.test` })
      .first()
      .waitFor();
    assert.equal(await page.getByRole("button", { name: /^(Write|Reply|Forward)/ }).count(), 0);
  },
};
