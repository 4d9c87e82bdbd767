import { h } from "./dom.js";

const ring = "M12 3a9 9 0 1 0 .01 0";

const PATHS = {
  alert: `${ring}M12 7.5v5.5M12 16.5v.01`,
  at: "M12 8.5a3.5 3.5 0 1 0 .01 0M15.5 8.5v5c0 3 5.5 3 5.5-1.5a9 9 0 1 0-4 7.5",
  back: "M14 6l-6 6 6 6",
  bolt: "M13 3L5 13.5h6L10.5 21 19 10.5h-6z",
  book: "M12 6c-2-1.5-5-2-8-1.5v14c3-.5 6 0 8 1.5 2-1.5 5-2 8-1.5v-14C17 4 14 4.5 12 6v14",
  chart: "M5 20v-7M12 20V5M19 20V10",
  clip: "M17 8v8a5 5 0 0 1-10 0V7a3.3 3.3 0 0 1 6.6 0v8.5a1.6 1.6 0 0 1-3.2 0V8",
  clock: `${ring}M12 7.5V12l3 2`,
  close: "M6 6l12 12M18 6L6 18",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  download: "M12 4v11M7.5 11l4.5 4.5 4.5-4.5M5 20h14",
  exit: "M10 4H5v16h5M10 12h10M16 8l4 4-4 4",
  forward: "M15 6l5 5-5 5M20 11H10a6 6 0 0 0-6 6v1",
  globe: `${ring}M3 12h18M12 3c-5 5-5 13 0 18 5-5 5-13 0-18`,
  inbox: "M3.5 13L6 5h12l2.5 8v6h-17zM3.5 13H9l1 2.5h4l1-2.5h5.5",
  key: "M8 12a4 4 0 1 0 .01 0M11 13l9-9M16.5 7.5l3 3",
  keyboard: "M3 6.5h18v11H3zM7 10.5h.01M10.3 10.5h.01M13.7 10.5h.01M17 10.5h.01M8 14h8",
  layers: "M12 4l9 5-9 5-9-5zM3 14.5l9 5 9-5",
  link: "M14 4h6v6M20 4l-9 9M18 14v6H4V6h6",
  list: "M9 7h11M9 12h11M9 17h11M4.5 7h.01M4.5 12h.01M4.5 17h.01",
  mail: "M3.5 6h17v12h-17zM3.5 7l8.5 6.5L20.5 7",
  menu: "M4 7h16M4 12h16M4 17h16",
  moon: "M20 14A8.5 8.5 0 1 1 10 4a6.7 6.7 0 0 0 10 10z",
  opened: "M3.5 10L12 4l8.5 6v10h-17zM3.5 10l8.5 6 8.5-6",
  pen: "M4 20l1-4.5L16.5 4 20 7.5 8.5 19zM14 6.5l3.5 3.5",
  people: "M12 4a4 4 0 1 0 .01 0M4.5 20.5c1-7 14-7 15 0",
  plus: "M12 5v14M5 12h14",
  reply: "M9 6l-5 5 5 5M4 11h10a6 6 0 0 1 6 6v1",
  search: "M10.5 4a6.5 6.5 0 1 0 .01 0M15.5 15.5L20 20",
  shield: "M12 3l7.5 3v6c0 4.5-3.5 7.5-7.5 9-4-1.5-7.5-4.5-7.5-9V6z",
  sliders: "M4 8h16M4 16h16M9 5.5v5M15 13.5v5",
  star: "M12 3.5l2.6 5.6 6 .7-4.4 4.2 1.2 6-5.4-3-5.4 3 1.2-6L3.4 9.8l6-.7z",
  tag: "M4 4h8l8.5 8.5-8 8L4 12zM8.5 8.5h.01",
  trash: "M4 7h16M9.5 7V4h5v3M6.5 7l1 13h9l1-13",
};

/** @typedef {keyof typeof PATHS} IconName */

/** @param {IconName} name */
export const icon = (name) => h("svg", { viewBox: "0 0 24 24", "aria-hidden": "true" }, h("path", { d: PATHS[name] }));
