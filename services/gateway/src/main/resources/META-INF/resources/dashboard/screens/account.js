import { session } from "../session.js";
import { change } from "../store.js";
import { h } from "../ui/dom.js";
import { Form, input } from "../ui/forms.js";
import { view } from "../ui/preact.js";
import { toast } from "../ui/toast.js";
import { card, page } from "../ui/widgets.js";
import { Rules } from "./rules.js";

export function Account() {
  const email = session.me?.email;
  /** @type {import("../ui/forms.js").Submit} */
  const submit = (passwords) =>
    change("POST", "/auth/password", passwords).then(() => toast("Your password is changed"));
  const fields = h(
    "div.columns",
    {},
    input("Current password", "current_password", {
      type: "password",
      required: true,
      autocomplete: "current-password",
    }),
    input(
      "New password",
      "new_password",
      { type: "password", required: true, autocomplete: "new-password" },
      "At least 8 characters.",
    ),
  );
  return page(
    "Your account",
    email,
    [],
    email
      ? card(
          "Password",
          "A new one logs you out everywhere else. Your tokens and keys keep working.",
          [],
          view(Form, { label: "Change password", submit }, fields),
        )
      : card("Password", "This account has none. You get in by a sign-in link or a login provider.", []),
    view(Rules, { route: "/me/rules", title: "Contact rules for all your mailboxes" }),
  );
}
