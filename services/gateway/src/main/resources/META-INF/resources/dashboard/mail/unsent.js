import { confirm, hasDialog } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { button, notice } from "../ui/widgets.js";
import { write } from "./compose.js";
import { kept } from "./kept.js";

/** Offers each half-written mail, on every screen. */
export const UnsentNotices = () =>
  !hasDialog() &&
  kept.all().map((writing) =>
    notice(
      "plain",
      [
        writing.mayHaveGone ? "Perhaps sent, but no answer came: " : "Unfinished: ",
        h("bdi", {}, writing.typed.subject || writing.title),
      ],
      button("Continue", () => write(writing)),
      button("Discard", () =>
        confirm("Discard", "what you wrote", "It cannot be brought back.", () => kept.forget(writing)),
      ),
    ),
  );
