# Resources read every parameter as text, so the types are here. A parameter gets the entry with its name, unless its
# route lists another entry that has that `name`. An entry is an OpenAPI parameter; `in` is query unless it is known better.

id: {schema: {type: string, format: uuid}}
keyId: {schema: {type: string, format: uuid}}
deliveryId: {schema: {type: string, format: uuid}}
index: {description: The attachment's `index`., schema: {type: integer, minimum: 0}}
domain: {schema: {type: string}}
provider: {description: A name from `oauth` in `/v1/config`., schema: {type: string}}
handle: {description: The agent's handle., schema: {type: string}}
name: {description: The mailbox's local part or its whole address., schema: {type: string}}
address: {description: "An address. With a `+tag`, only the mail with that tag.", schema: {type: string}}
streamAddress: {name: address, required: true, description: The address to follow., schema: {type: string}}
mailbox:
  name: address
  description: The mailbox's address, or its local part if you have that on one domain only.
  schema: {type: string}
link: {name: token, description: The last segment of a signed link., schema: {type: string}}

since:
  description: A `next_since`, Unix seconds, Unix milliseconds or an ISO 8601 time. Absent or 0 is the start.
  schema: {type: string}
count: {description: Hold until this many match., schema: {type: integer, minimum: 1, maximum: 50, default: 1}}
from: {description: "A substring of the sender's name or address, in any case.", schema: {type: string}}
subject: {description: "A substring of the subject, in any case.", schema: {type: string}}
waitTo: {name: to, description: "A substring of the address that the mail came to, or of its To or Cc, in any case.", schema: {type: string}}
body: {description: "A substring of the text or the HTML, in any case.", schema: {type: string}}
smtp_user: {description: "In test mode, the whole user name that the sender logged in with.", schema: {type: string}}
timeout:
  description: >-
    Hold for at most this many seconds. 0 answers at once with what is there.
    The default is `wait_seconds` of `/v1/config`, and more than that is lowered.
  schema: {type: number, minimum: 0}
waitLimit:
  name: limit
  description: By default 20, or `count` if that is more. Above 50 it is lowered.
  schema: {type: integer, minimum: 1}
streamSince:
  name: since
  description: First replay what came after this event id, `next_since` or time. Without it, only new mail comes.
  schema: {type: string}
Last-Event-ID: {in: header, description: "As `since`, and wins over it.", schema: {type: string}}

limit: {description: The page size. Above 50 it is lowered., schema: {type: integer, minimum: 1, default: 20}}
offset: {description: How many to skip., schema: {type: integer, minimum: 0, default: 0}}
before: {description: "A `next_before`, or a time.", schema: {type: [string, integer]}}
cursor: {description: "A `next_cursor`, for newer mail, oldest first. Not with `before` or `blocked`.", schema: {type: string}}
blocked: {description: "List the mail that contact rules blocked, in place of the rest.", schema: {type: boolean, default: false}}
direction: {description: "Received or sent mail. Without it, both.", schema: {type: string, enum: [in, out]}}
q:
  required: true
  description: Words, "phrases", `from:` and `subject:` terms, `OR` and `-word`. At most 64 words.
  schema: {type: string}
threadLimit: {name: limit, description: How many emails. Above 50 it is lowered., schema: {type: integer, minimum: 1, default: 50}}
deliveryLimit: {name: limit, description: The page size. Above 100 it is lowered., schema: {type: integer, minimum: 1, default: 50}}
deliveryBefore: {name: before, description: A delivery's id., schema: {type: string, format: uuid}}

logAddress: {name: address, description: "Mail to this address, and all that its mailbox received or sent.", schema: {type: string}}
logFrom: {name: from, description: "A substring of the envelope's sender, in any case.", schema: {type: string}}
logSince: {name: since, description: "Unix seconds, Unix milliseconds or an ISO 8601 time.", schema: {type: string}}
logBefore: {name: before, description: "A `next_before`, or a time.", schema: {type: string}}
logLimit: {name: limit, description: The page size. Above 500 it is lowered., schema: {type: integer, minimum: 1, default: 50}}
message_id: {description: "A Message-ID, with or without its angle brackets.", schema: {type: string}}
transaction_id: {description: "The id in SMTP's 250, or the `id` that a send answered with.", schema: {type: string, format: uuid}}
outcome: {schema: {type: string, enum: [refused, deferred, stored, blocked, sent, delivered, bounced, expired, deleted]}}
action: {description: Such as `mailbox.deleted`., schema: {type: string}}
target: {description: "An entry's `target`, in any case.", schema: {type: string}}
account_id: {schema: {type: string, format: uuid}}

label: {description: "Only what has this label. Repeat it for several.", schema: {type: array, items: {type: string}}}
attachmentId: {description: The attachment's id., schema: {type: string}}

inboxId: {description: The inbox's address., schema: {type: string}}
messageId: {description: "A `message_id`, percent-encoded.", schema: {type: string}}
threadId: {schema: {type: string, format: uuid}}
draftId: {schema: {type: string, format: uuid}}
webhookId: {schema: {type: string, format: uuid}}
agentLimit: {name: limit, description: The page size. Above 100 it is lowered., schema: {type: integer, minimum: 1, default: 50}}
page_token: {description: A `next_page_token`., schema: {type: string}}
ascending: {description: Oldest first., schema: {type: boolean, default: false}}
agentBefore: {name: before, schema: {type: string, format: date-time}}
agentAfter: {name: after, schema: {type: string, format: date-time}}
mailboxLimit:
  name: limit
  description: The page size. Above 1000 it is lowered. With neither `limit` nor `before`, the list has all.
  schema: {type: integer, minimum: 1}
mailboxBefore: {name: before, description: "A `next_before`. Without `limit`, the page has 100.", schema: {type: string, format: uuid}}
labels: {description: "A JSON list of labels, which must all be there.", schema: {type: string}}
agentSubject: {name: subject, description: A JSON list of substrings., schema: {type: string}}
agentFrom: {name: from, description: A JSON list of substrings., schema: {type: string}}
to: {description: A JSON list of substrings., schema: {type: string}}
senders: {description: A JSON list of substrings., schema: {type: string}}
recipients: {description: A JSON list of substrings., schema: {type: string}}
include_spam: {description: Also what has the label `spam`., schema: {type: boolean, default: false}}
include_trash: {description: Also what has the label `trash`., schema: {type: boolean, default: false}}
include_blocked: {description: Also what a contact rule blocked., schema: {type: boolean, default: false}}

older_than: {description: Only mail that was stored more than this many seconds ago., schema: {type: number, minimum: 0}}
If-Match: {in: header, description: "The draft's `version`. With any other, nothing is changed.", schema: {type: string}}
Idempotency-Key:
  in: header
  description: For 24 hours, the same token and key get the first answer again, less any secret.
  schema: {type: string, maxLength: 255}

local_part: {schema: {type: string}}
email_address: {description: Used when there is no `local_part`., schema: {type: string}}
requiredDomain: {name: domain, required: true, schema: {type: string}}
strict: {description: Refuse a taken name rather than number it., schema: {type: boolean, default: false}}
after: {description: A `nextCursor`., schema: {type: string}}
botLimit: {name: limit, schema: {type: integer, minimum: 1, maximum: 100, default: 20}}
botSince: {name: since, description: Only messages received after this time., schema: {type: string, format: date-time}}

svix-id: {in: header, required: true, schema: {type: string}}
svix-timestamp: {in: header, required: true, schema: {type: integer}}
svix-signature: {in: header, required: true, schema: {type: string}}
webhook-id: {in: header, required: true, description: The same over retries., schema: {type: string}}
webhook-timestamp: {in: header, required: true, description: Unix seconds., schema: {type: integer}}
webhook-signature: {in: header, required: true, description: As Standard Webhooks specifies., schema: {type: string}}
X-Inkbox-Request-ID: {in: header, required: true, schema: {type: string}}
X-Inkbox-Timestamp: {in: header, required: true, description: Unix seconds., schema: {type: integer}}
X-Inkbox-Signature:
  in: header
  required: true
  description: "`sha256=` and the hex HMAC of `<request id>.<timestamp>.<body>`."
  schema: {type: string}

workspaceId: {schema: {type: string, format: uuid}}
listId: {schema: {type: string, format: uuid}}
entryId: {schema: {type: string, format: uuid}}
podId: {schema: {type: string, format: uuid}}
messageUuid: {name: messageId, schema: {type: string, format: uuid}}
domainId: {description: The domain's id or its name., schema: {type: string}}
filename: {description: As `attachment_metadata` gives it., schema: {type: string}}
entry: {description: An address or a domain., schema: {type: string}}
listDirection: {name: direction, schema: {type: string, enum: [send, receive, reply]}}
listType: {name: type, schema: {type: string, enum: [allow, block]}}
keyType: {name: type, description: Mailyard has bearer keys only., schema: {type: string, enum: [bearer, public_key]}}

folder: {description: Only threads in one of these folders., schema: {type: array, items: {type: string, enum: [inbox, archive, spam, trash, blocked]}}}
inkboxFolder: {name: folder, schema: {type: string, enum: [inbox, archive, spam, blocked]}}
mailboxQuery: {name: q, description: Words that must all be in the address or the display name., schema: {type: string}}
vendorDirection: {name: direction, schema: {type: string, enum: [inbound, outbound]}}
pageCursor: {name: cursor, description: The `next_cursor` of the page before., schema: {type: string}}
contactLimit: {name: limit, schema: {type: integer, minimum: 1, maximum: 1000, default: 1000}}
moMailLimit: {name: limit, schema: {type: integer, minimum: 1, maximum: 100, default: 20}}
ruleLimit: {name: limit, schema: {type: integer, minimum: 1, maximum: 200}}
ruleAction: {name: action, schema: {type: string, enum: [allow, block]}}
match_type: {schema: {type: string, enum: [exact_email, domain]}}
mailbox_id: {description: Only for this mailbox., schema: {type: string, format: uuid}}
agent_identity_id: {description: Only for this identity., schema: {type: string, format: uuid}}
subscription_id: {description: Only for this subscription., schema: {type: string, format: uuid}}
workspace: {description: Only this workspace's., schema: {type: string, format: uuid}}
start_datetime: {description: A date or a time. Older mail is left out., schema: {type: string}}
end_datetime: {description: A date or a time. Newer mail is left out., schema: {type: string}}
tz: {description: The time zone for a value that has no offset., schema: {type: string, default: UTC}}
redirect: {schema: {type: boolean, default: true}}
url: {description: Only with this URL., schema: {type: string}}
event_type: {description: Only for this type of event., schema: {type: string}}
success: {description: "Only the attempts that succeeded, or only those that failed.", schema: {type: boolean}}
status: {description: Only with this status., schema: {type: string, enum: [pending, verified, failed]}}
X-MyAgentMail-Signature: {in: header, required: true, description: "`v1=` and the hex HMAC-SHA256 of the body, under the whole secret.", schema: {type: string}}
