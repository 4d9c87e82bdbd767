import { post } from "../api.js";
import { identify } from "../session.js";
import { brand } from "../shell.js";
import { h } from "../ui/dom.js";
import { form, input } from "../ui/forms.js";

/**
 * Where a reset link leads.
 * @param {string} code
 * @returns {import("../types.js").Screen}
 */
export function reset(code) {
  const title = "Choose a new password";
  /** @type {import("../ui/forms.js").Submit} */
  const submit = async ({ password }) => {
    await post("/auth/reset", { code, new_password: password });
    await identify();
    location.replace("#/");
  };
  const field = input(
    "New password",
    "password",
    { type: "password", required: true, autocomplete: "new-password", autofocus: true },
    "At least 8 characters. Setting it logs you out everywhere else.",
  );
  return {
    title,
    element: h(
      "main.welcome",
      {},
      brand(),
      h("section.card", {}, h("h1", {}, title), form([field], "Set password", submit)),
    ),
  };
}
