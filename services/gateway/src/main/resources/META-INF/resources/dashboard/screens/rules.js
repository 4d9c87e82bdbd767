// The contact rules of a mailbox, or of the whole account.
import { change, useRemote } from "../store.js";
import { dialog } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { input, select } from "../ui/forms.js";
import { badge, button, card, loaded, table } from "../ui/widgets.js";

/** @import {Rule} from "../types.js" */

/** @type {import("../ui/forms.js").Options} */
const DIRECTIONS = [
  ["in", "Mail from them"],
  ["out", "Mail to them"],
  ["reply", "Their answers"],
];

/** @param {{route: string, title: string}} props */
export function Rules({ route, title }) {
  /** @type {import("../store.js").Remote<{rules: Rule[]}>} */
  const remote = useRemote(route);
  return card(
    title,
    "A rule for an address beats one for its domain. Blocked mail is kept under Blocked, where you can release it.",
    [button("Add rule", () => add(route), { icon: "plus" })],
    loaded(
      remote,
      ({ rules }) =>
        rules.length > 0 && table(["Address or domain", "For", "Action", ""], rules, (rule) => row(route, rule)),
    ),
  );
}

/** @param {string} route */
const add = (route) =>
  dialog({
    title: "Add a rule",
    label: "Add",
    saved: () => ({ direction: "in", action: "block" }),
    fields: () => [
      input("Address or domain", "match", { required: true, placeholder: "ann@example.com, or example.com" }),
      select("For", "direction", DIRECTIONS),
      select("Action", "action", [
        ["block", "Block"],
        ["allow", "Allow"],
      ]),
    ],
    submit: (rule) => change("POST", route, rule),
  });

/**
 * @param {string} all
 * @param {Rule} rule
 */
function row(all, rule) {
  const route = `${all}/${rule.id}`;
  const paused = rule.status === "paused";
  return [
    [rule.match, rule.reason && h("small", {}, rule.reason)],
    new Map(DIRECTIONS).get(rule.direction),
    [badge(rule.action), rule.exclusive && badge("block", "blocks all who are not allowed"), paused && badge("paused")],
    [
      button(paused ? "Resume rule" : "Pause rule", () =>
        change("PATCH", route, { status: paused ? "active" : "paused" }),
      ),
      button(`Delete the rule for ${rule.match}`, () => change("DELETE", route), { icon: "trash", look: "bare" }),
    ],
  ];
}
