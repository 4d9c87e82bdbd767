import { acting, ask, guest, path } from "../api.js";
import { currentRoute } from "../route.js";
import { enter, isGuest, session } from "../session.js";
import { brand, disposableLink } from "../shell.js";
import { h } from "../ui/dom.js";
import { Form, input } from "../ui/forms.js";
import { view } from "../ui/preact.js";
import { useChallenge } from "../ui/turnstile.js";
import { button, titled } from "../ui/widgets.js";
import { duration } from "../ui/words.js";

/** @import {Child} from "../ui/dom.js" */

/**
 * A page for somebody who is not logged in.
 * @param {string} title
 * @param {Child} content
 * @param {Child} [below]
 */
export const welcomePage = (title, content, below) =>
  titled(
    title,
    h(
      "main.welcome",
      {},
      brand(),
      h("p", {}, "Email for agents and automated tests."),
      h("section.card", {}, h("h1", {}, title), content),
      below,
    ),
  );

export function Welcome() {
  const { oauth, signup, ttl_seconds } = session.config;
  const { kind, name, query } = currentRoute();
  const isNew = kind === "signup" && signup;
  const title = isNew ? "Create an account" : "Log in";
  const linked = kind === "inbox" && name.includes("@") ? name : "";
  const failedLogin = query.get("error");
  const check = useChallenge();

  /** @type {import("../ui/forms.js").Submit} */
  const submit = async ({ email, password }) => {
    const body = { email, password, turnstile_token: await check.take() };
    await ask(isNew ? "/auth/register" : "/auth/login", { method: "POST", body });
    await enter(location.hash || "#/");
  };
  const visit = async () => {
    if (!isGuest()) {
      /** @type {{token: string}} */
      const { token } = await ask("/sessions/anon", { method: "POST", body: { turnstile_token: await check.take() } });
      guest.keep(token);
      acting.account = "guest";
    }
    await enter(linked ? location.hash : await disposableLink());
  };
  const other = isNew ? ["Have an account? ", "#/login", "Log in"] : ["New here? ", "#/signup", "Create an account"];
  return welcomePage(
    title,
    [
      failedLogin && h("p.problem", { role: "alert" }, explain(failedLogin)),
      view(
        Form,
        { label: title, submit },
        input("Email", "email", { inputmode: "email", autocomplete: "username", required: true, autofocus: true }),
        input(
          "Password",
          "password",
          { type: "password", required: true, autocomplete: isNew ? "new-password" : "current-password" },
          isNew && "At least 8 characters.",
        ),
        check.element,
      ),
      oauth.map((provider) => h("a.button", { href: path`/v1/auth/oauth/${provider}` }, `Continue with ${provider}`)),
      !isNew && h("p", {}, h("a", { href: "#/forgot" }, "Forgot your password, or are you the operator?")),
      signup && h("p", {}, other[0], h("a", { href: other[1] }, other[2])),
    ],
    [
      button(linked ? "Open this inbox as a guest" : "Open a disposable inbox", visit, { icon: "clock" }),
      h("p", {}, linked || `It needs no account, and keeps mail for ${duration(ttl_seconds)}.`),
    ],
  );
}

/**
 * Only our own words are shown, since anybody can put a code in a link.
 * @param {string} code
 */
function explain(code) {
  const known = new Map([
    ["signup_closed", "Sign-up is closed on this server."],
    ["account_disabled", "This account is disabled."],
    ["unavailable", "The login provider cannot be reached. Try again shortly."],
  ]);
  return known.get(code) ?? "The login through that provider did not succeed. Try again.";
}
