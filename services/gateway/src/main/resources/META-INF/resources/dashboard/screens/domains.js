import { get, post, remove } from "../api.js";
import { session } from "../session.js";
import { h, reload } from "../ui/dom.js";
import { destroyButton, dialog, input } from "../ui/forms.js";
import { badge, button, card, copyable, empty, page, table } from "../ui/widgets.js";

/** @import {DnsRecord, Domain} from "../types.js" */

export async function domains() {
  /** @type {[{domains: Domain[]}, {domains: Domain[]}]} */
  const [own, shared] = await Promise.all([
    get("/domains"),
    session.me?.operator ? get("/admin/domains") : { domains: [] },
  ]);
  const allowed = session.me?.limits.domains !== 0;
  const add = allowed && button("Add domain", create, { icon: "plus", look: "primary" });
  const invitation = allowed
    ? "Publish two DNS records, and every address of your domain receives mail here."
    : `The ${session.me?.plan} plan has no domains. The operator can move you to another.`;
  return page(
    "Domains",
    "Receive and send on a domain of your own.",
    [own.domains.length > 0 && add],
    own.domains.length === 0 && h("section.card", {}, empty("globe", "No domain yet", invitation, add)),
    ...own.domains.map(ownCard),
    ...shared.domains.map(({ domain, dns_records }) =>
      card(domain, "A shared domain of this server.", [], records(dns_records)),
    ),
  );
}

function create() {
  const fields = [input("Domain", "domain", { required: true, placeholder: "example.com" })];
  dialog("Add a domain", fields, "Add", (wish) => post("/domains", wish).then(reload));
}

/** @param {Domain} domain */
const ownCard = ({ id, domain, verify_status = "", dns_records }) =>
  card(
    h("span", {}, `${domain} `, badge(verify_status)),
    verify_status === "pending" && "Publish these records. The optional ones help your mail to be believed.",
    [
      button("Check now", () => post(`/domains/${id}/verify`).then(reload)),
      destroyButton("Remove", domain, "Its addresses stop receiving and sending at once.", () =>
        remove(`/domains/${id}`).then(reload),
      ),
    ],
    records(dns_records),
  );

/** @param {DnsRecord[]} all */
const records = (all) =>
  table(
    ["Type", "Name", "Value", "Status"],
    all.map((record) => [
      [record.type, !record.required && h("small", {}, "Optional")],
      copyable(record.name, "name"),
      [
        copyable(record.value, "value"),
        record.priority !== null && h("small", {}, `Priority ${record.priority}`),
        record.status === "mismatch" && h("small", {}, `Found: ${record.found.join(", ")}`),
      ],
      badge(record.status),
    ]),
  );
