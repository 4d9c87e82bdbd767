// The lines of an inbox, newest first. Only those near the window are drawn, and only their pages are kept up to date.
import { path } from "../api.js";
import { withQuery } from "../route.js";
import { peek, useRoutes } from "../store.js";
import { h } from "../ui/dom.js";
import { icon } from "../ui/icons.js";
import { useLayoutEffect, useRef, useState } from "../ui/preact.js";
import { badge, time } from "../ui/widgets.js";
import { ALL_MAIL, linesOf, pageRoute } from "./lines.js";

/** @import {Line, Page, Source} from "./lines.js" */

/** In pixels, as the style sheet has it. */
const LINE_HEIGHT = 84;
const BEYOND_THE_WINDOW = 10;
const MOST_LABELS = 3;

/** @typedef {{before: number | null, lines?: Line[], from?: Page}} KnownPage with no lines until it has been loaded */

/**
 * Takes in the pages that the store has. Each page says where the next begins.
 * @param {KnownPage[]} pages
 * @param {Source} source
 */
function update(pages, source) {
  for (const [index, page] of pages.entries()) {
    /** @type {Page | undefined} */
    const fresh = peek(pageRoute(source, page.before)).data;
    if (!fresh || fresh === page.from) continue;
    Object.assign(page, { lines: linesOf(fresh, source), from: fresh });
    if (fresh.next_before) pages[index + 1] = { ...pages[index + 1], before: fresh.next_before };
    else pages.length = index + 1;
  }
}

/** @param {Source} source */
export function useLines(source) {
  const scroller = useRef(/** @type {HTMLElement | null} */ (null));
  const known = useRef({ route: "", pages: /** @type {KnownPage[]} */ ([]) });
  const [scrolled, setScrolled] = useState(0);
  if (known.current.route !== source.route) known.current = { route: source.route, pages: [{ before: null }] };
  useLayoutEffect(() => scroller.current?.scrollTo(0, 0), [source.route]);

  const { pages } = known.current;
  update(pages, source);
  const first = Math.max(0, scrolled - BEYOND_THE_WINDOW);
  const end = scrolled + Math.ceil(innerHeight / LINE_HEIGHT) + BEYOND_THE_WINDOW;
  /** @type {Map<string, Line>} */
  const byId = new Map();
  /** @type {string[]} */
  const routes = [];
  for (const page of pages) {
    const start = byId.size;
    for (const line of page.lines ?? []) if (!byId.has(line.id)) byId.set(line.id, line);
    if (start <= end && (byId.size >= first || page === pages.at(-1))) routes.push(pageRoute(source, page.before));
  }
  useRoutes(routes);
  return {
    lines: [...byId.values()],
    isWhole: pages.at(-1)?.lines !== undefined,
    isPartial: pages[0]?.from?.complete === false,
    failure: routes.map((route) => peek(route).failure).find(Boolean),
    first,
    end,
    scrolling: {
      ref: scroller,
      onscroll: () => setScrolled(Math.floor((scroller.current?.scrollTop ?? 0) / LINE_HEIGHT)),
    },
    /** @param {number} index */
    reveal(index) {
      const { scrollTop = 0, clientHeight = 0 } = scroller.current ?? {};
      const top = index * LINE_HEIGHT;
      scroller.current?.scrollTo(0, Math.min(top, Math.max(scrollTop, top + LINE_HEIGHT - clientHeight)));
    },
  };
}

/**
 * @param {string} inbox
 * @param {Line} line
 */
export const linkTo = (inbox, { id, isThread, latest }) =>
  withQuery(isThread ? path`#/inbox/${inbox}/${id}` : path`#/inbox/${inbox}/${latest.thread_id}/${id}`);

/**
 * @param {string} inbox
 * @param {ReturnType<typeof useLines>} list
 * @param {Line | undefined} open
 * @param {import("./selection.js").Selection} selection
 */
export function lineList(inbox, { lines, first, end, isWhole }, open, selection) {
  const shown = lines.slice(first, end).map((line, offset) =>
    h(
      selection.has(line) ? "li.selected" : "li",
      {
        key: line.id,
        style: { top: `${(first + offset) * LINE_HEIGHT}px` },
        "aria-posinset": first + offset + 1,
        "aria-setsize": isWhole ? lines.length : -1,
      },
      h(
        "label",
        {},
        h("input", {
          type: "checkbox",
          "aria-label": `Select ${line.subject || "(no subject)"}`,
          checked: selection.has(line),
          onclick: (event) => selection.toggle(line, event.shiftKey),
        }),
      ),
      lineLink(inbox, line, line === open),
    ),
  );
  return h("ul", { "aria-label": "Mail", style: { height: `${lines.length * LINE_HEIGHT}px` } }, shown);
}

/**
 * @param {string} inbox
 * @param {Line} line
 * @param {boolean} isOpen
 */
function lineLink(inbox, line, isOpen) {
  const { subject, count, unread, latest } = line;
  const labels = line.labels.filter((label) => label !== "starred");
  const isSent = latest.direction === "out";
  const recipients = (latest.sent_to ?? []).map((typed) => typed.replace(/^.*<|>$/g, "")).join(", ");
  const who = isSent ? `To ${recipients || "others"}` : latest.from_name || latest.from_email || "Unknown sender";
  const own = latest.tag ? latest.address.replace("@", `+${latest.tag}@`) : latest.address;
  return h(
    unread ? "a.line.unread" : "a.line",
    { href: linkTo(inbox, line), "aria-current": isOpen && "true" },
    h(
      "div",
      {},
      h("bdi.sender", {}, who),
      count > 1 && h("span.count", {}, `${count}`),
      line.labels.includes("starred") && h("span.starred", {}, icon("star"), h("span.unseen", {}, "Starred")),
      latest.has_attachments && icon("clip"),
      time(latest.created_at),
    ),
    h(
      "div",
      {},
      h("bdi.subject", {}, subject || "(no subject)"),
      labels.slice(0, MOST_LABELS).map((label) => badge("label", label)),
      labels.length > MOST_LABELS && h("span.count", { title: labels.join(", ") }, `+${labels.length - MOST_LABELS}`),
      latest.codes[0] && h("code", {}, latest.codes[0]),
    ),
    h("bdi.preview", {}, inbox === ALL_MAIL && `${isSent ? "From" : "To"} ${own} · `, latest.preview_text),
    unread && h("span.unseen", {}, "Unread"),
  );
}
