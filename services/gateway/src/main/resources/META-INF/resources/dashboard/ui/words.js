// Says in people's words what the API says to programs.
import { ApiError } from "../api.js";
import { session } from "../session.js";

/** @type {Record<string, string>} */
const FIELDS = {
  local_part: "name",
  display_name: "sender's name",
  retention_seconds: "time to keep mail",
  filter_mode: "setting for unknown senders",
  send_mode: "setting for outgoing mail",
  send_at: "time of sending",
  reply_to: "reply address",
  add_labels: "label",
  current_password: "current password",
  new_password: "new password",
  turnstile_token: "check against bots",
  smtp_user: "SMTP user",
  whitelist: "to block them",
};
// Not within an address or a URL.
const FIELD = new RegExp(
  `(?:\\b[Tt]he field )?(?<![\\w@./-])(${Object.keys(FIELDS).join("|")})(?![\\w@-]|\\.\\w)`,
  "g",
);
const FOR_PROGRAMS = /\/v1\/|\bSet active to\b/;
const SETTING = /\bMAILYARD_[A-Z_]+/;

/** @param {string} message */
export function plain(message) {
  const seesSettings = session.me?.operator || session.me?.plan === "test";
  const sentences = (seesSettings ? message : message.replace(/ \(MAILYARD_[A-Z_]+\)/g, ""))
    .replace(/ \((?:GET|POST) \/v1\/[^)]*\)/g, "")
    .replace(/\b(\d{4,}) bytes\b/g, (_, bytes) => size(Number(bytes)))
    .replace(FIELD, (whole, name, at, all) => {
      const isSubject = whole !== name || /(^|\. )$/.test(all.slice(0, at));
      return `${isSubject ? "the " : ""}${FIELDS[name]}`;
    })
    .split(/(?<=\.) (?=\S)/)
    .filter((sentence) => !FOR_PROGRAMS.test(sentence))
    .map((sentence) =>
      seesSettings || !SETTING.test(sentence)
        ? sentence.replace(/^the /, "The ")
        : "The server's operator can change that.",
    );
  const told = [...new Set(sentences)].join(" ");
  return !told || told.startsWith("The server's operator") ? `This server does not allow that. ${told}`.trim() : told;
}

/** @param {unknown} failure */
export function messageOf(failure) {
  if (failure instanceof ApiError) return plain(failure.message);
  return failure instanceof Error ? failure.message : `${failure}`;
}

/** @param {number} bytes */
export function size(bytes) {
  const power = Math.min(3, Math.max(1, Math.floor(Math.log2(bytes || 1) / 10)));
  const amount = power === 1 ? Math.ceil(bytes / 1024) : Number((bytes / 1024 ** power).toFixed(1));
  return `${amount} ${["", "KB", "MB", "GB"][power]}`;
}

/** @param {number} seconds */
export function duration(seconds) {
  const units = { day: 86400, hour: 3600, minute: 60, second: 1 };
  const [unit, length] = Object.entries(units).find(([, each]) => seconds % each === 0) ?? ["second", 1];
  return (seconds / length).toLocaleString("en", { style: "unit", unit, unitDisplay: "long" });
}

/** @param {number | null} seconds */
export const retention = (seconds) => (seconds === null ? "Until deleted" : duration(seconds));

/**
 * @param {number} count
 * @param {string} thing
 */
export const counted = (count, thing) => `${count.toLocaleString("en")} ${thing}${count === 1 ? "" : "s"}`;

/** @param {string} code such as `mailbox.secret_rotated` */
export const spelled = (code) => code.replace(/[._]/g, " ").replace(/^./, (first) => first.toUpperCase());
