// For a server that stores no mail until it is told to go on.
import { arrange, given } from "./rig.js";

export default {
  async "a reply shows though its copy is stored after the send was answered"({
    page,
    press,
    pressForToast,
    see,
    field,
  }) {
    await page.goto(given.link);
    await page.locator(".line").click();
    await page.locator(".line:not(.unread)").waitFor();
    await press("Reply");
    await field("Message").fill("Thank you kindly");
    await pressForToast("Send", "Sent");
    await arrange("resume");
    await see("delivered");
  },
};
