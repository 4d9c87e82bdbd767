import { change, useRemote } from "../store.js";
import { destroyButton, dialog, showSecret } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { input, select } from "../ui/forms.js";
import { badge, button, loaded, page, table } from "../ui/widgets.js";

/** @import {Account} from "../types.js" */

const plans = () =>
  select(
    "Plan",
    "plan",
    ["free", "pro", "unlimited"].map((plan) => [plan, plan]),
  );

export function Accounts() {
  /** @type {import("../store.js").Remote<{accounts: Account[]}>} */
  const remote = useRemote("/admin/accounts");
  return page(
    "Accounts",
    "Everybody on this server. Only the operator sees this page.",
    [button("New account", create, { icon: "plus", look: "primary" })],
    h(
      "section.card",
      {},
      loaded(remote, ({ accounts }) => table(["Account", "Plan", "Status", ""], accounts, row)),
    ),
  );
}

const create = () =>
  dialog({
    title: "New account",
    label: "Create",
    saved: () => ({ plan: "free" }),
    fields: () => [
      input("Email", "email", { required: true, inputmode: "email" }),
      input(
        "Password",
        "password",
        { required: true, type: "password", autocomplete: "new-password" },
        "At least 8 characters.",
      ),
      plans(),
    ],
    submit: (wish) => change("POST", "/admin/accounts", wish),
  });

/** @param {Account} account */
function row({ id, email, plan, oauth_issuer, disabled, operator }) {
  const route = `/admin/accounts/${id}`;
  const name = email ?? (operator ? "Operator" : id);
  const changePlan = () =>
    dialog({
      title: `Plan of ${name}`,
      label: "Save",
      saved: () => ({ plan }),
      fields: plans,
      submit: (_, changed) => changed.plan && change("PATCH", route, changed),
    });
  const resetLink = async () => {
    /** @type {{url: string}} */
    const { url } = await change("POST", `${route}/reset-link`);
    showSecret(`reset link for ${name}`, url);
  };
  const actions = [
    button("Change plan", changePlan),
    !oauth_issuer && button("Reset link", resetLink),
    button(disabled ? "Enable" : "Disable", () => change("PATCH", route, { disabled: !disabled })),
    destroyButton("Delete", name, "All its mail, mailboxes, domains, webhooks and tokens go with it.", () =>
      change("DELETE", route),
    ),
  ];
  // Two accounts can show one email address, where one of them logs in through a provider.
  const who = [name, oauth_issuer && h("small", {}, `Through ${oauth_issuer}`)];
  return [who, plan, badge(disabled ? "disabled" : "active"), !operator && actions];
}
