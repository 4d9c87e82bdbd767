// Test mode's switch for SMTP failures, to see how an application takes them.
import { change, useRemote } from "../store.js";
import { h } from "../ui/dom.js";
import { Form, input } from "../ui/forms.js";
import { view } from "../ui/preact.js";
import { toast } from "../ui/toast.js";
import { badge, button, card, loaded, page } from "../ui/widgets.js";

/** @typedef {Record<string, {ErrorCode: number, Probability: number}>} Triggers */

const FAILURES = "/mailpit/api/v1/chaos";

const STEPS = Object.entries({ Sender: "senders", Recipient: "recipients", Authentication: "logins" });

/** @param {Triggers | undefined} triggers */
const areOn = (triggers) => Object.values(triggers ?? {}).some(({ Probability }) => Probability > 0);

export function SmtpFailures() {
  /** @type {import("../store.js").Remote<Triggers>} */
  const remote = useRemote(FAILURES);
  const on = areOn(remote.data);
  const flip = () => change("PUT", FAILURES, on ? {} : { Sender: { Probability: 100 } });
  return page(
    "SMTP failures",
    "Have the SMTP port refuse mail, to see what your application does then. It holds for everybody who sends to this server.",
    [],
    loaded(remote, (triggers) => [
      card(["Failures are ", badge(on ? "failed" : "active", on ? "on" : "off")], null, [
        button(on ? "Turn off" : "Refuse all mail", flip, { look: "primary" }),
      ]),
      card(
        "Fail some of the time",
        "A code from 400 to 499 asks the sender to try again. One from 500 is final.",
        [],
        details(triggers),
      ),
    ]),
  );
}

/** @param {Triggers} triggers */
function details(triggers) {
  const saved = Object.fromEntries(
    STEPS.flatMap(([step]) => [
      [step, `${triggers[step]?.Probability}`],
      [`${step} code`, `${triggers[step]?.ErrorCode}`],
    ]),
  );
  /** @type {import("../ui/forms.js").Submit} */
  const submit = async (values) => {
    const all = STEPS.map(([step]) => [
      step,
      { Probability: Number(values[step]), ErrorCode: Number(values[`${step} code`]) },
    ]);
    await change("PUT", FAILURES, Object.fromEntries(all));
    toast("Saved");
  };
  const fields = STEPS.map(([step, what]) => [
    input(`Percent of ${what} to refuse`, step, { type: "number", min: 0, max: 100, required: true }),
    input(`Reply code for ${what}`, `${step} code`, { type: "number", min: 400, max: 599, required: true }),
  ]);
  return view(Form, { label: "Save", saved, submit }, h("div.columns", {}, fields));
}
