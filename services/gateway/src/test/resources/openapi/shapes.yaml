# A schema is named after its record, behind its vendor's name and without "Json", unless it is renamed here.
names:
  ErrorAnswers.V1Body: Error
  MoMailErrors.Body: MoMailError
  MyAgentMailErrors.Body: MyAgentMailError
  InkboxErrors.Body: InkboxError
  InkboxErrors.DuplicateBody: InkboxDuplicateError
  MailtoBotErrors.Body: MailtoBotError
  AgentMailErrors.Body: AgentMailError
  AgentDraft: AgentMailDraft
  AgentDomain: AgentMailCustomDomain
  InkboxErrors.StorageLimitBody: InkboxStorageError
  InkboxFormat.InkboxReceivedMessage: InkboxMessage
  InkboxMessage: InkboxListedMessage
  SummaryJson: EmailSummary
  Drafts.State: DraftStatus
  SessionResource.LinkJson: SignInLink
  AccountResource.Limits: PlanLimits
  InboxResource.Page: EmailPage
  AdminResource.AccountList: Accounts
  DomainResource.DomainList: Domains
  InboxThreadsResource.ThreadPage: Threads
  WorkspaceResource.WorkspaceList: MyAgentMailWorkspaces
  DomainJson.RecordJson: DnsRecord
  FileJson: DraftAttachment
  EmailJson.AuthJson: Verdicts
  MailtoBotMessage.File: MailtoBotAttachment
  OutgoingMessage.File: MailtoBotDraftAttachment
  BotTokenResource.BotToken: MailtoBotToken
  BotWebhookResource.BotWebhook: MailtoBotWebhook

# For records inside a request's body. Those of the body itself are with its route.
required:
  MailtoBotDraftAttachment: [data]
  AgentMailNewFile: [content]

# JSON Schema keywords to add: to every field of a name, or to one schema's.
fields:
  filter_mode: {enum: [blacklist, whitelist], description: Whether mail that no rule matches is shown or blocked.}
  Rule.action: {enum: [allow, block]}
  RuleFields.action: {enum: [allow, block]}
  InkboxRule.action: {enum: [allow, block]}
  InkboxNewRule.action: {enum: [allow, block]}
  InkboxRulePatch.action: {enum: [allow, block]}
  match: {description: An address or a domain.}
  send_mode: {enum: [open, allowlist, approval], description: Whom the mailbox may write to.}
  Rule.direction: {enum: [in, out, reply]}
  RuleFields.direction: {enum: [in, out, reply]}
  Sent.status: {enum: [sent, held, scheduled]}
  SavedDraft.status: {enum: [draft, held, scheduled, failed]}
  DraftStatus.status: {enum: [draft, held, scheduled, failed, sent, rejected, deleted, expired]}
  DraftAttachment.data: {contentEncoding: base64, description: "The file in base64. Or give `email_id` and `index`, to attach a stored email's file."}
  Thread.folder: {enum: [inbox, archive, spam, trash, blocked]}
  exclusive: {description: "For an allow rule: while it is active, mail of its direction that no rule allows is blocked or refused."}
  match_type: {enum: [exact_email, domain]}
  retention_seconds: {minimum: 1, description: How long mail is kept. Null is as long as the plan allows.}
  turnstile_token: {description: Required when `/v1/config` says that Turnstile is on.}
  next_since: {description: The `since` of the next wait.}
  next_before: {description: The `before` of the next older page; null or absent on the last.}
  next_cursor: {description: The `cursor` that leads to newer mail.}
  truncated: {description: "True when the email was too large, or gone, and comes without its texts and headers."}
  events:
    items: {type: string, enum: [email.received, email.sent, email.delivered, email.bounced, domain.verified, draft.created, draft.held, draft.sent, draft.rejected, draft.failed]}
  MyAgentMailNewWebhook.events: {items: {type: string, enum: [message.received, message.sent, message.bounced]}}
  MyAgentMailWebhookPatch.events: {items: {type: string, enum: [message.received, message.sent, message.bounced]}}
  MyAgentMailWebhook.events: {items: {type: string, enum: [message.received, message.sent, message.bounced]}}
  secret: {description: "The `whsec_` secret, shown only when it is made."}
  Error.error: {description: "A code for programs, such as `not_found`."}
  Error.message: {description: A sentence that names the cause.}
  NewInbox.local_part: {description: "2 to 20 of `a-z 0-9 . _ -`. Without it, the name is random."}
  NewInbox.ttl: {minimum: 0, description: "Seconds. It only sets `expires_at`, not how long mail is kept."}
  Inbox.expires_at: {description: Unix milliseconds.}
  EmailSummary.tag: {description: What followed the `+` in the address.}
  EmailSummary.codes: {description: "One-time codes, the likeliest first."}
  Email.action_link: {description: The one link that the mail asks its reader to open.}
  ActionLink.kind: {enum: [verify, reset, login, invite, other]}
  AttachmentText.truncated: {description: True when the file has more text than this.}
  EmailSummary.date: {format: date-time, description: What the Date header says. The sender chooses it.}
  MailLogEntry.outcome: {enum: [refused, deferred, stored, blocked, sent, delivered, bounced, expired, deleted]}
  MailLogEntry.address: {description: The recipient. Null where the client had not named one.}
  MailLogEntry.detail: {description: "The SMTP reply, the rule that matched, or another reason."}
  AuditEntry.action: {description: Such as `mailbox.deleted`.}
  AuditEntry.account_id: {description: Whose log it is in.}
  Actor.type: {description: "A kind of token, `visitor` for somebody with none, or `server`."}
  ImportResult.duplicates: {description: Mails that the inbox had already.}
  ImportResult.skipped: {description: Mails that their mail program had deleted.}
  NotImported.number: {description: "Its place in the file, counted from 1."}
  EmailSummary.direction: {enum: [in, out, reply]}
  Email.envelope_from: {description: The SMTP sender; empty for a bounce.}
  Email.text_body: {description: Derived from the HTML when there is no other text.}
  Email.html_body: {description: "As the sender wrote it, not sanitised."}
  Email.reply_text: {description: The text without quoted history.}
  Email.recipients: {description: "Of a sent email, each recipient's status."}
  Email.automated: {description: "Whether a program sent it, so that an agent should not answer."}
  Email.blocked: {description: Whether a contact rule kept it out of waits and lists.}
  Email.parse_error: {description: Why the mail could not be read whole.}
  Email.size: {description: Bytes of raw mail.}
  Verdicts.spf: {enum: [pass, fail, softfail, neutral, none, temperror, permerror, unchecked]}
  Verdicts.dkim: {enum: [pass, fail, policy, none, temperror, permerror, unchecked]}
  Verdicts.dmarc:
    enum: [pass, fail, none, temperror, permerror, unchecked]
    description: The one that says whether `from_email` is real.
  Recipient.status: {enum: [queued, deferred, delivered, bounced]}
  Recipient.detail: {description: The other server's last reply.}
  Draft.to: {description: "Addresses, bare or as `Name <address>`."}
  Draft.automated: {description: "Adds `Auto-Submitted`, so that other programs do not answer."}
  Draft.all: {description: Also reply to the email's other recipients.}
  DraftAttachment.content_id: {description: HTML shows the file as `cid:` and this.}
  MailtoBotDraftAttachment.data: {contentEncoding: base64}
  Draft.labels: {description: For the sender's copy.}
  Draft.headers: {description: Further header fields. Those that Mailyard writes itself are refused.}
  draft_only: {description: "A mailbox key that may write drafts, and send nothing."}
  SavedDraft.version: {description: Rises with each change.}
  Approval.version: {description: Send the draft only if it is still this version.}
  Matches.complete: {description: False while older mail still waits to be indexed.}
  AgentMailMessagePage.complete: {description: Only in a search. False while older mail still waits to be indexed.}
  AgentMailThreadPage.complete: {description: Only in a search. False while older mail still waits to be indexed.}
  Mailbox.status: {enum: [active, paused]}
  MailboxPatch.status: {enum: [active, paused], description: A paused mailbox answers SMTP with 450.}
  Rule.status: {enum: [active, paused]}
  RuleFields.status: {enum: [active, paused]}
  Token.token: {description: Shown only when it is made.}
  Domain.verify_status: {enum: [pending, verified, failed]}
  DnsRecord.status: {enum: [pending, verified, missing, mismatch, unreachable]}
  DnsRecord.found: {description: What stood in its place.}
  Delivery.status: {enum: [pending, delivered, failed]}
  InkboxRule.status: {enum: [active, paused]}
  InkboxRulePatch.status: {enum: [active, paused]}
  InkboxMailbox.status: {enum: [active, paused]}
  MailtoBotAttachment.url: {description: A signed link that needs no token.}
  MailtoBotAttachment.signedUrl: {description: "The same link, for a file above 1 MiB."}
