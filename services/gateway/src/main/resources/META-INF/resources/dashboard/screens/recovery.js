// The pages for somebody who cannot get in.
import { ask } from "../api.js";
import { enter, logOut, session } from "../session.js";
import { h } from "../ui/dom.js";
import { Form, input } from "../ui/forms.js";
import { useState, view } from "../ui/preact.js";
import { useChallenge } from "../ui/turnstile.js";
import { button, copyable } from "../ui/widgets.js";
import { welcomePage } from "./welcome.js";

export function Forgot() {
  const [asked, setAsked] = useState(false);
  const check = useChallenge();
  /** @type {import("../ui/forms.js").Submit} */
  const submit = async ({ email }) => {
    await ask("/auth/forgot", { method: "POST", body: { email, turnstile_token: await check.take() } });
    setAsked(true);
  };
  const request = `curl -X POST -H "x-api-token: $MAILYARD_ADMIN_TOKEN" ${location.origin}/v1/auth/links`;
  return welcomePage(
    "Get back in",
    [
      session.config.password_reset
        ? view(
            Form,
            { label: "Mail me a link", submit },
            input("Email", "email", { inputmode: "email", required: true }),
            check.element,
          )
        : h(
            "p",
            {},
            "This server cannot mail you a link. Ask its operator for one, and you can choose a new password.",
          ),
      asked &&
        h(
          "p",
          { role: "status" },
          "If that address has an account, a link is on its way. If none comes, ask the operator for one.",
        ),
      h("h2", {}, "For the operator"),
      h("div", {}, "You have no password. On the server, this prints a sign-in link:"),
      copyable("mailyard login-link", "command"),
      h("div", {}, "Under Compose or Kubernetes, ask with your token:"),
      copyable(request, "request"),
    ],
    h("a", { href: "#/login" }, "Back to the login"),
  );
}

/**
 * Where a reset link leads.
 * @param {{name: string}} props
 */
export function Reset({ name: code }) {
  /** @type {import("../ui/forms.js").Submit} */
  const submit = async ({ password }) => {
    await ask("/auth/reset", { method: "POST", body: { code, new_password: password } });
    await enter("#/");
  };
  const field = input(
    "New password",
    "password",
    { type: "password", required: true, autocomplete: "new-password", autofocus: true },
    "At least 8 characters. Setting it logs you out everywhere else.",
  );
  return welcomePage("Choose a new password", view(Form, { label: "Set password", submit }, field));
}

export const Disabled = () =>
  welcomePage("This account is disabled", [
    h("p", {}, "It still receives mail. The server's operator can enable it again."),
    button("Log out", logOut, { look: "primary" }),
  ]);
