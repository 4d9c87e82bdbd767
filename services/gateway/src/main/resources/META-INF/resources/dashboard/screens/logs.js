// What became of each mail, and who changed what.
import { path } from "../api.js";
import { currentRoute } from "../route.js";
import { session } from "../session.js";
import { usePolling } from "../store.js";
import { h } from "../ui/dom.js";
import { queryInput, querySelect } from "../ui/forms.js";
import { usePages } from "../ui/pages.js";
import { badge, button, empty, loaded, page, table, time } from "../ui/widgets.js";
import { plain, spelled } from "../ui/words.js";

/** @typedef {{at: string, outcome: string, address: string | null, envelope_from: string | null, client_ip: string | null, email_id: string | null, detail: string | null}} MailEntry */
/** @typedef {{at: string, action: string, target: string, actor: {type: string, token_name: string | null, operator: boolean}, client_ip: string | null, detail: string | null}} AuditEntry */

const OUTCOMES = ["refused", "deferred", "stored", "blocked", "sent", "delivered", "bounced", "expired", "deleted"];

/** @type {Record<string, string>} */
const ACTORS = {
  user: "A token",
  session: "A login",
  workspace_key: "A workspace's key",
  mailbox_key: "A mailbox's key",
  visitor: "A visitor",
  server: "Mailyard",
};

const isOfEveryone = () => session.me?.operator && currentRoute().query.get("of") === "all";

const scope = () =>
  session.me?.operator &&
  querySelect("Whose", "of", [
    ["", "My account"],
    ["all", "The whole server"],
  ]);

/**
 * @param {string} log
 * @param {...string} filters
 */
const routeOf = (log, ...filters) =>
  `/${isOfEveryone() ? "admin" : "me"}/${log}?limit=50${filters.map((name) => path`&${name}=${currentRoute().query.get(name)?.trim() ?? ""}`).join("")}`;

export function MailLog() {
  const route = routeOf("mail-log", "address", "from", "outcome");
  const pages = usePages(
    route,
    (/** @type {{entries: MailEntry[], next_before: string | null}} */ one) => one.next_before,
  );
  // A refusal causes no event.
  usePolling(route, 5000);
  const list = loaded(pages, (all) =>
    all[0]?.entries.length
      ? table(
          ["When", "What happened", "To", "From"],
          all.flatMap((one) => one.entries),
          mailRow,
        )
      : empty(
          "list",
          "No such mail has reached this server",
          "Check the address's spelling, and that the sender or the domain's MX record points here. " +
            "Only the operator sees mail that was refused for an unknown address.",
        ),
  );
  return page(
    "Mail log",
    "What became of each recent mail, and why.",
    [],
    h(
      "section.card",
      {},
      h(
        "search",
        {},
        queryInput("Whole address", "address"),
        queryInput("Sender", "from"),
        querySelect("Outcome", "outcome", [["", "Any outcome"], ...OUTCOMES.map(option)]),
        scope(),
      ),
      list,
      pages.more && button("Show older", pages.more),
    ),
  );
}

/** @type {(outcome: string) => [string, string]} */
const option = (outcome) => [outcome, spelled(outcome)];

/** @param {MailEntry} entry */
function mailRow({ at, outcome, address, envelope_from, client_ip, email_id, detail }) {
  const opens = email_id && !isOfEveryone() && ["stored", "blocked", "sent", "delivered", "bounced"].includes(outcome);
  const inbox = session.me ? "all" : (address ?? "");
  return [
    time(at, true),
    [
      badge(outcome),
      opens && h("a", { href: path`#/inbox/${inbox}/${email_id}` }, outcome === "blocked" ? "Open or release" : "Open"),
      detail && h("small", {}, plain(detail)),
    ],
    address,
    [h("bdi", {}, envelope_from), client_ip && h("small", {}, client_ip)],
  ];
}

export function AuditLog() {
  const pages = usePages(
    routeOf("audit-log", "target"),
    (/** @type {{entries: AuditEntry[], next_before: string | null}} */ one) => one.next_before,
  );
  usePolling(routeOf("audit-log", "target"), 5000);
  const list = loaded(pages, (all) =>
    all[0]?.entries.length
      ? table(
          ["When", "What", "To what", "By whom"],
          all.flatMap((one) => one.entries),
          auditRow,
        )
      : empty(
          "shield",
          "Nothing is logged",
          "Logins, and changes to mailboxes, keys, domains and webhooks, show here.",
        ),
  );
  return page(
    "Audit log",
    "Who changed what.",
    [],
    h(
      "section.card",
      {},
      h("search", {}, queryInput("Whole address or domain", "target"), scope()),
      list,
      pages.more && button("Show older", pages.more),
    ),
  );
}

/** @param {AuditEntry} entry */
const auditRow = ({ at, action, target, actor, client_ip, detail }) => [
  time(at, true),
  [spelled(action), detail && h("small", {}, plain(detail).replace(/^(mailbox|workspace)_key/, "$1 key"))],
  h("bdi", {}, target),
  [
    actor.operator ? "The operator" : (ACTORS[actor.type] ?? actor.type),
    h("small", {}, [actor.token_name, client_ip].filter(Boolean).join(" · ")),
  ],
];
