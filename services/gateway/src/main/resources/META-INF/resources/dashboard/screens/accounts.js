import { get, patch, post, remove } from "../api.js";
import { h, reload } from "../ui/dom.js";
import { time } from "../ui/format.js";
import { destroyButton, dialog, input, select } from "../ui/forms.js";
import { badge, button, page, table } from "../ui/widgets.js";

/** @import {Account} from "../types.js" */

/** @param {string} chosen */
const plans = (chosen) =>
  select(
    "Plan",
    "plan",
    ["free", "pro", "unlimited"].map((plan) => [plan, plan]),
    chosen,
  );

export async function accounts() {
  /** @type {{accounts: Account[]}} */
  const { accounts: all } = await get("/admin/accounts");
  return page(
    "Accounts",
    "Everybody on this server. Only the operator sees this page.",
    [button("New account", create, { icon: "plus", look: "primary" })],
    h("section.card", {}, table(["Account", "Plan", "Status", "Created", ""], all.map(row))),
  );
}

function create() {
  const fields = [
    input("Email", "email", { required: true, inputmode: "email" }),
    input(
      "Password",
      "password",
      { required: true, type: "password", autocomplete: "new-password" },
      "At least 8 characters.",
    ),
    plans("free"),
  ];
  dialog("New account", fields, "Create", (wish) => post("/admin/accounts", wish).then(reload));
}

/** @param {Account} account */
function row({ id, email, plan, oauth_issuer, disabled, operator, created_at }) {
  const route = `/admin/accounts/${id}`;
  const name = email ?? (operator ? "Operator" : id);
  const actions = [
    button("Change plan", () =>
      dialog(`Plan of ${name}`, [plans(plan)], "Save", (change) => patch(route, change).then(reload)),
    ),
    button(disabled ? "Enable" : "Disable", () => patch(route, { disabled: !disabled }).then(reload)),
    destroyButton("Delete", name, "All its mail, mailboxes, domains and tokens go with it.", () =>
      remove(route).then(reload),
    ),
  ];
  // Two accounts can show one email address, where one of them logs in through a provider.
  const who = [name, oauth_issuer && h("small", {}, `Through ${oauth_issuer}`)];
  return [who, plan, badge(disabled ? "disabled" : "active"), time(created_at), operator ? [] : actions];
}
