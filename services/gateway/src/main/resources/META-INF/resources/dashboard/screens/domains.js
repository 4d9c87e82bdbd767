import { session } from "../session.js";
import { change, useRemote } from "../store.js";
import { destroyButton, dialog } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { input } from "../ui/forms.js";
import { badge, button, card, copyable, empty, loaded, page, table } from "../ui/widgets.js";

/** @import {Remote} from "../store.js" */
/** @import {DnsRecord, Domain} from "../types.js" */

export function Domains() {
  /** @type {Remote<{domains: Domain[]}>} */
  const own = useRemote("/domains");
  /** @type {Remote<{domains: Domain[]}>} */
  const shared = useRemote(session.me?.operator ? "/admin/domains" : null);
  const allowed = session.me?.limits.domains !== 0;
  const add = allowed && button("Add domain", create, { icon: "plus", look: "primary" });
  const invitation = allowed
    ? "Publish two DNS records, and every address of your domain receives mail here."
    : `The ${session.me?.plan} plan has no domains. The operator can move you to another.`;
  return page(
    "Domains",
    "Receive and send on a domain of your own.",
    [Boolean(own.data?.domains.length) && add],
    loaded(own, ({ domains }) =>
      domains.length ? domains.map(ownCard) : h("section.card", {}, empty("globe", "No domain yet", invitation, add)),
    ),
    shared.data?.domains.map(({ domain, dns_records }) =>
      card(domain, "A shared domain of this server.", [], records(dns_records)),
    ),
  );
}

const create = () =>
  dialog({
    title: "Add a domain",
    label: "Add",
    fields: () => input("Domain", "domain", { required: true, placeholder: "example.com" }),
    submit: (wish) => change("POST", "/domains", wish),
  });

/** @type {Record<string, string>} */
const ADVICE = {
  pending: "Publish these records. The optional ones help your mail to be believed.",
  failed: "Its records were not found in time. A new try gives you new records to publish.",
};

/** @param {Domain} domain */
function ownCard({ id, domain, verify_status = "", is_default, dns_records }) {
  const failed = verify_status === "failed";
  return card(
    [`${domain} `, badge(verify_status), is_default && badge("default")],
    ADVICE[verify_status],
    [
      verify_status === "verified" &&
        button(is_default ? "Stop using by default" : "Use by default", () =>
          change("PATCH", `/domains/${id}`, { is_default: !is_default }),
        ),
      failed
        ? button("Try again", () => change("POST", "/domains", { domain }))
        : button("Check now", () => change("POST", `/domains/${id}/verify`)),
      destroyButton("Remove", domain, "Its addresses stop receiving and sending at once.", () =>
        change("DELETE", `/domains/${id}`),
      ),
    ],
    !failed && records(dns_records),
  );
}

/** @param {DnsRecord[]} all */
const records = (all) =>
  table(["Type", "Name", "Value", "Status"], all, (record) => [
    [record.type, !record.required && h("small", {}, "Optional")],
    copyable(record.name, "name"),
    [
      copyable(record.value, "value"),
      record.priority !== null && h("small", {}, `Priority ${record.priority}`),
      record.status === "mismatch" && h("small", {}, `Found: ${record.found.join(", ")}`),
    ],
    badge(record.status),
  ]);
