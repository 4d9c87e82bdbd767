export interface Server {
  /** Test mode's HTTP port, or the usual one. The default is MAILYARD_URL, or else http://127.0.0.1:8025. */
  url?: string;
  /** For the usual port. The default is MAILYARD_TOKEN. */
  token?: string;
}

/** Each text matches as a substring, in any case. */
export interface WaitOptions {
  from?: string;
  to?: string;
  body?: string;
  /** The whole user name that the sender gave test mode's SMTP port. */
  smtpUser?: string;
  /** In milliseconds. */
  timeout?: number;
}

export interface Email {
  id: string;
  from: string;
  subject: string;
  text: string;
  html: string;
  /** Its one-time codes, the likeliest first. */
  codes: string[];
  /** The URLs of its links. */
  links: string[];
  /** The one link that it asks its reader to open. */
  actionLink: ActionLink | null;
  /** The likeliest code. Reading it throws if the mail has none. */
  readonly code: string;
  /** The URL of the action link or, given a text, of the first link that contains it. It throws if the mail has none. */
  link(containing?: string): string;
}

/** The mail of one address. Each mail is handed out once, in whatever order a test asks for them. */
export interface Inbox {
  readonly address: string;
  /** Waits 20 seconds by default for the next mail whose subject contains the text. On a time-out it says what did come. */
  waitFor(subject?: string, options?: WaitOptions): Promise<Email>;
  /** Throws if such a mail has come and was not handed out, or comes within the time-out: 2 seconds by default. */
  assertNoMail(subject?: string, options?: WaitOptions): Promise<void>;
}

export class Mailyard {
  constructor(server?: Server);
  readonly url: string;
  /** With an address that no other test has. */
  newInbox(): Promise<Inbox>;
  /** For an address that exists already, or that the application under test chose. */
  inbox(address: string): Inbox;
}

export interface ActionLink {
  url: string;
  text: string;
  kind: "verify" | "reset" | "login" | "invite" | "other";
}
