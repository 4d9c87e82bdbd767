import { guest, post } from "../api.js";
import { identify, session } from "../session.js";
import { brand, openDisposable } from "../shell.js";
import { h } from "../ui/dom.js";
import { duration } from "../ui/format.js";
import { form, input } from "../ui/forms.js";
import { challenge } from "../ui/turnstile.js";
import { button } from "../ui/widgets.js";

/**
 * @param {boolean} wantsToSignUp
 * @param {string | null} failedLogin the code with which a provider's login came back
 * @param {() => unknown} enter
 * @returns {import("../types.js").Screen}
 */
export function welcome(wantsToSignUp, failedLogin, enter) {
  const { oauth, signup, ttl_seconds } = session.config;
  const isNew = wantsToSignUp && signup;
  const title = isNew ? "Create an account" : "Log in";
  const check = challenge();

  /** @type {import("../ui/forms.js").Submit} */
  const submit = async ({ email, password }) => {
    await post(isNew ? "/auth/register" : "/auth/login", { email, password, turnstile_token: await check.take() });
    await identify();
    enter();
  };
  const visit = async () => {
    if (!guest.token()) {
      /** @type {{token: string}} */
      const { token } = await post("/sessions/anon", { turnstile_token: await check.take() });
      guest.keep(token);
    }
    await openDisposable();
  };
  const fields = [
    input("Email", "email", { inputmode: "email", autocomplete: "username", required: true, autofocus: true }),
    input(
      "Password",
      "password",
      { type: "password", required: true, autocomplete: isNew ? "new-password" : "current-password" },
      isNew ? "At least 8 characters." : undefined,
    ),
    check.element,
  ];
  const other = isNew ? ["Have an account? ", "#/login", "Log in"] : ["New here? ", "#/signup", "Create an account"];
  return {
    title,
    element: h(
      "main.welcome",
      {},
      brand(),
      h("p", {}, "Email for agents and automated tests."),
      h(
        "section.card",
        {},
        h("h1", {}, title),
        failedLogin && h("p.problem", { role: "alert" }, explain(failedLogin)),
        form(fields, title, submit),
        ...oauth.map((name) =>
          h("a.button", { href: `/v1/auth/oauth/${encodeURIComponent(name)}` }, `Continue with ${name}`),
        ),
        signup && h("p", {}, other[0], h("a", { href: other[1] }, other[2])),
      ),
      button("Open a disposable inbox", visit, { icon: "clock" }),
      h("p", {}, `It needs no account, and keeps mail for ${duration(ttl_seconds)}.`),
    ),
  };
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
