# Every route, under its tag, in the order in which it is shown. Paths, parameters, bodies, the status, security and the
# usual errors come from the code. A route needs an `id`, which must never change, and a `summary`. It may also have:
#
# description
# required     the body's fields that must be there
# ignored      the body's fields that this route does not read
# parameters   entries of parameters.yaml: in place of the usual one of that name, or for one that the method reads by itself
# answers      each success status with its meaning, where the method chooses it or writes the answer by itself
# media        the type of a download
# upload       the type of a body that is a file
# event        the record that a stream sends
# errors       further error statuses

Inboxes:
  description: Make an address and wait for its mail. The routes under an address also serve mailboxes and verified domains.
  routes:
    POST /v1/inbox:
      id: createInbox
      summary: Make a disposable address
      description: Any token that knows the address can read its mail. On a verified domain of yours, only your account can.
      errors: [404, 409]
    POST /v1/mailboxes:
      id: createInboxWithIsoTime
      summary: Make a disposable address, with an ISO 8601 expiry
      errors: [404, 409]
    GET /v1/inbox/{address}:
      id: waitForEmail
      summary: Wait for mail to an address
      description: Answers as soon as matching mail is there, and otherwise holds the request, by default for 25 seconds.
      parameters: [waitLimit, waitTo]
      answers: {200: "Mail, oldest first", 204: Nothing came in time. Repeat the request}
    DELETE /v1/inbox/{address}:
      id: burnInbox
      summary: Delete an address's mail
    GET /v1/inbox/{address}/emails:
      id: listEmails
      summary: List an address's mail, newest first
    DELETE /v1/inbox/{address}/emails:
      id: deleteEmails
      summary: Delete an address's mail, and count it
    GET /v1/inbox/{address}/export:
      id: exportInbox
      summary: Download an address's mail as an mbox
      description: If the export fails after it has begun, the connection is cut. `X-Total-Count` says how many mails to expect.
      answers: {200: "An mboxrd file, oldest mail first"}
      media: application/mbox
    POST /v1/inbox/{address}/import:
      id: importIntoInbox
      summary: Bring in the mail of an mbox or an .eml
      description: It fires no event, and adds nothing when it is repeated. Check `failed` in the answer.
      upload: application/mbox
      errors: [413]
    GET /v1/domain/{domain}:
      id: waitForDomainEmail
      summary: Wait for mail to any address of a verified domain
      parameters: [waitLimit, waitTo]
      answers: {200: "Mail, oldest first", 204: Nothing came in time. Repeat the request}
    GET /v1/me:
      id: waitForOwnedEmail
      summary: Wait for any mail that the token owns
      parameters: [waitLimit, waitTo]
      answers: {200: "Mail, oldest first", 204: Nothing came in time. Repeat the request}
    GET /v1/me/messages:
      id: listOwnedEmails
      summary: List all mail that the token owns
    GET /v1/me/search:
      id: searchEmails
      summary: Search mail, newest first
      errors: [404]
    GET /v1/sse/changes:
      id: streamChanges
      summary: Hear that mail or the account has changed
      answers: {200: "Server-sent events named `change`, each with `mail` or `account` as its data"}
      media: text/event-stream
      errors: [404]
    GET /v1/sse/addr:
      id: streamAddress
      summary: Stream an address's mail
      parameters: [streamAddress, streamSince, Last-Event-ID]
      answers: {200: "Server-sent events named `email`, each with an EmailEvent as its data"}
      event: io.mailyard.gateway.api.v1.inbox.StreamResource$EmailEvent
      errors: [404]
    GET /v1/sse/user:
      id: streamOwned
      summary: Stream all mail that the token owns
      parameters: [streamSince, Last-Event-ID]
      answers: {200: "Server-sent events named `email`, each with an EmailEvent as its data"}
      event: io.mailyard.gateway.api.v1.inbox.StreamResource$EmailEvent

Emails:
  description: Read, download and delete one email, or follow a thread. `/v1/emails/…` is the same as `/v1/email/…`.
  routes:
    GET /v1/email/{id}:
      id: getEmail
      summary: Read an email
      errors: [410]
    PATCH /v1/email/{id}:
      id: markEmail
      summary: Mark an email read or unread, or label it
      description: It needs `read`, `add_labels` or `remove_labels`.
      errors: [410]
    DELETE /v1/email/{id}:
      id: deleteEmail
      summary: Delete an email
      errors: [410]
    POST /v1/email/{id}/release:
      id: releaseEmail
      summary: Turn a blocked email into a received one
      description: It takes a new position, wakes waits, and fires `email.received`.
      errors: [409, 410]
    GET /v1/email/{id}/raw:
      id: downloadRawEmail
      summary: Download the raw mail
      answers: {200: The bytes as they were received}
      media: message/rfc822
      errors: [410]
    GET /v1/email/{id}/attachments/{index}:
      id: downloadAttachment
      summary: Download an attachment
      answers: {200: "The decoded file, with the sender's type"}
      media: "*/*"
      errors: [410]
    GET /v1/email/{id}/attachments/{index}/text:
      id: readAttachmentText
      summary: Read an attachment's text
      errors: [410, 422]
    GET /v1/attachments/{token}:
      id: downloadSignedLink
      summary: Download an attachment by a signed link
      parameters: [link]
      answers: {200: "The decoded file, with the sender's type"}
      media: "*/*"
      errors: [403, 410]
    GET /v1/inbox/{address}/threads:
      id: listThreads
      summary: List an address's threads, the latest first
    GET /v1/threads/{id}:
      id: getThread
      summary: Read a thread with its newest emails
      parameters: [threadLimit]
    PATCH /v1/threads/{id}:
      id: markThread
      summary: Mark or label all of a thread's emails
    DELETE /v1/threads/{id}:
      id: deleteThread
      summary: Delete all of a thread's emails
    PATCH /v1/me/messages:
      id: markEmails
      summary: Mark or label up to 500 emails and threads at once
    POST /v1/me/messages/delete:
      id: deleteManyEmails
      summary: Delete up to 500 emails and threads at once
    GET /v1/me/counts:
      id: getCounts
      summary: Count unread mail and waiting drafts

Sending:
  description: Send as a mailbox, or as any address of a verified domain. A mail goes to all its recipients or to none.
  routes:
    POST /v1/inbox/{address}/send:
      id: sendEmail
      summary: Send an email
      description: It needs a recipient in `to`, `cc` or `bcc`.
      required: [subject]
      ignored: [all, as_attachment, omit_attachments, new_thread]
      parameters: [Idempotency-Key]
      errors: [422]
    POST /v1/email/{id}/reply:
      id: replyToEmail
      summary: Reply to an email
      description: It needs `text`, `html` or `attachments`. The recipient and the subject come from the email.
      parameters: [Idempotency-Key]
      errors: [410, 422]
      ignored: [as_attachment, omit_attachments, new_thread]
    GET /v1/email/{id}/reply:
      id: getReplyRecipients
      summary: See whom a reply would go to
      errors: [410]
    POST /v1/email/{id}/forward:
      id: forwardEmail
      summary: Forward an email with its attachments
      description: It needs a recipient in `to`, `cc` or `bcc`.
      ignored: [all]
      parameters: [Idempotency-Key]
      errors: [410, 422]

Drafts:
  description: Mail that is written now and sent later, perhaps by a person who approves it.
  routes:
    POST /v1/inbox/{address}/drafts:
      id: createDraft
      summary: Write a draft
      ignored: [all, as_attachment, omit_attachments, new_thread]
      errors: [422]
    POST /v1/email/{id}/reply/draft:
      id: draftReply
      summary: Write the draft of a reply
      errors: [410, 422]
      ignored: [as_attachment, omit_attachments, new_thread]
    POST /v1/email/{id}/forward/draft:
      id: draftForward
      summary: Write the draft of a forward
      ignored: [all]
      errors: [410, 422]
    GET /v1/inbox/{address}/drafts:
      id: listDrafts
      summary: List a mailbox's drafts, newest first
    GET /v1/me/drafts:
      id: listOwnedDrafts
      summary: List all drafts that the token owns
    GET /v1/drafts/{id}:
      id: getDraft
      summary: Read a draft
    PATCH /v1/drafts/{id}:
      id: updateDraft
      summary: Change a draft
      parameters: [If-Match]
      errors: [409, 422]
    DELETE /v1/drafts/{id}:
      id: deleteDraft
      summary: Discard a draft, or cancel a scheduled mail
    POST /v1/drafts/{id}/reject:
      id: rejectDraft
      summary: Discard a draft, with a reason for its writer
    GET /v1/drafts/{id}/status:
      id: getDraftStatus
      summary: Learn what a draft waits for, or what became of it
    GET /v1/drafts/{id}/attachments/{attachmentId}:
      id: downloadDraftAttachment
      summary: Download a draft's attachment
      answers: {200: The file}
      media: "*/*"
    POST /v1/drafts/{id}/send:
      id: sendDraft
      summary: Send a draft, which is then gone
      parameters: [Idempotency-Key]
      errors: [422]

Mailboxes:
  description: Private addresses, with their keys and contact rules.
  routes:
    POST /v1/me/mailboxes:
      id: createMailbox
      summary: Make a mailbox
      parameters: [Idempotency-Key]
      errors: [404]
    GET /v1/me/mailboxes:
      id: listMailboxes
      summary: List mailboxes
      parameters: [mailboxLimit, mailboxBefore, mailboxQuery]
    GET /v1/me/mailboxes/{address}:
      id: getMailbox
      summary: Get a mailbox
      parameters: [mailbox]
      errors: [409]
    PATCH /v1/me/mailboxes/{address}:
      id: updateMailbox
      summary: Change a mailbox
      parameters: [mailbox]
      errors: [409]
    DELETE /v1/me/mailboxes/{address}:
      id: deleteMailbox
      summary: Delete a mailbox and its mail
      parameters: [mailbox]
      errors: [409]
    POST /v1/me/mailboxes/{address}/keys:
      id: createMailboxKey
      summary: Make a key for one mailbox
      parameters: [mailbox]
      errors: [409]
    GET /v1/me/mailboxes/{address}/keys:
      id: listMailboxKeys
      summary: List a mailbox's keys
      parameters: [mailbox]
      errors: [409]
    DELETE /v1/me/mailboxes/{address}/keys/{id}:
      id: revokeMailboxKey
      summary: Revoke a mailbox's key
      parameters: [mailbox]
      errors: [409]
    POST /v1/me/mailboxes/{address}/rules:
      id: createRule
      summary: Add a contact rule
      required: [action, match]
      parameters: [mailbox]
      errors: [409]
    GET /v1/me/mailboxes/{address}/rules:
      id: listRules
      summary: List contact rules
      parameters: [mailbox]
      errors: [409]
    PATCH /v1/me/mailboxes/{address}/rules/{id}:
      id: updateRule
      summary: Change a contact rule
      parameters: [mailbox]
      errors: [409]
    DELETE /v1/me/mailboxes/{address}/rules/{id}:
      id: deleteRule
      summary: Delete a contact rule
      parameters: [mailbox]
      errors: [409]
    PATCH /v1/me/mailboxes/{address}/keys/{id}:
      id: renameMailboxKey
      summary: Rename a mailbox's key
      required: [name]
      parameters: [mailbox]
      errors: [409]
    POST /v1/me/rules:
      id: createAccountRule
      summary: Add a contact rule for the whole account
      required: [action, match]
      errors: [409]
    GET /v1/me/rules:
      id: listAccountRules
      summary: List the account's contact rules
    PATCH /v1/me/rules/{id}:
      id: updateAccountRule
      summary: Change one of the account's contact rules
      errors: [409]
    DELETE /v1/me/rules/{id}:
      id: deleteAccountRule
      summary: Delete one of the account's contact rules
    POST /v1/me/workspaces/{workspaceId}/rules:
      id: createWorkspaceRule
      summary: Add a contact rule for a workspace
      required: [action, match]
      errors: [409]
    GET /v1/me/workspaces/{workspaceId}/rules:
      id: listWorkspaceRules
      summary: List a workspace's contact rules
    PATCH /v1/me/workspaces/{workspaceId}/rules/{id}:
      id: updateWorkspaceRule
      summary: Change a workspace's contact rule
      errors: [409]
    DELETE /v1/me/workspaces/{workspaceId}/rules/{id}:
      id: deleteWorkspaceRule
      summary: Delete a workspace's contact rule
    POST /v1/me/mailboxes/{address}/contact-lists:
      id: createContactList
      summary: Make a list of contacts
      required: [name]
      parameters: [mailbox]
      errors: [409]
    GET /v1/me/mailboxes/{address}/contact-lists:
      id: listContactLists
      summary: List a mailbox's lists of contacts
      parameters: [mailbox]
      errors: [409]
    GET /v1/me/mailboxes/{address}/contact-lists/{listId}:
      id: getContactList
      summary: Read a list's contacts
      parameters: [mailbox, contactLimit]
      errors: [409]
    DELETE /v1/me/mailboxes/{address}/contact-lists/{listId}:
      id: deleteContactList
      summary: Delete a list and its contacts
      parameters: [mailbox]
      errors: [409]
    POST /v1/me/mailboxes/{address}/contact-lists/{listId}/contacts:
      id: addContact
      summary: Add a contact to a list
      required: [email]
      parameters: [mailbox]
      errors: [409]
    DELETE /v1/me/mailboxes/{address}/contact-lists/{listId}/contacts/{id}:
      id: removeContact
      summary: Remove a contact from a list
      parameters: [mailbox]
      errors: [409]

Webhooks:
  description: Have events posted to you, signed as Standard Webhooks specifies.
  routes:
    POST /v1/webhooks:
      id: createWebhook
      summary: Add a webhook
      description: Without `address` it covers all that the token owns. Without `events` it gets `email.received`.
      required: [url]
      errors: [404]
    GET /v1/webhooks:
      id: listWebhooks
      summary: List webhooks
    GET /v1/webhooks/{id}:
      id: getWebhook
      summary: Get a webhook
    PATCH /v1/webhooks/{id}:
      id: updateWebhook
      summary: Change, pause or resume a webhook
    DELETE /v1/webhooks/{id}:
      id: deleteWebhook
      summary: Delete a webhook
    POST /v1/webhooks/{id}/rotate:
      id: rotateWebhookSecret
      summary: Make a new secret
      description: Both secrets sign for 24 hours.
    POST /v1/webhooks/{id}/test:
      id: testWebhook
      summary: Send a test event
      errors: [409]
    GET /v1/webhooks/{id}/deliveries:
      id: listDeliveries
      summary: List deliveries and their attempts, newest first
      parameters: [deliveryLimit, deliveryBefore]
    GET /v1/webhooks/{id}/deliveries/{deliveryId}:
      id: getDelivery
      summary: Read a delivery, with the body that was posted
    POST /v1/webhooks/{id}/deliveries/{deliveryId}/replay:
      id: replayDelivery
      summary: Send a delivery again
      errors: [409]

Domains:
  description: Receive and send on a domain of your own.
  routes:
    POST /v1/domains:
      id: addDomain
      summary: Add a domain
      required: [domain]
      errors: [409]
    GET /v1/domains:
      id: listDomains
      summary: List domains
    POST /v1/domains/{id}/verify:
      id: verifyDomain
      summary: Look for a domain's DNS records now
    DELETE /v1/domains/{id}:
      id: removeDomain
      summary: Remove a domain
    PATCH /v1/domains/{id}:
      id: updateDomain
      summary: Make a domain the default for new mailboxes
      required: [is_default]

Account:
  description: Sessions, tokens and usage.
  routes:
    GET /v1/config:
      id: getConfig
      summary: Get the server's domains, name rules and ways to log in
    POST /v1/sessions/anon:
      id: startAnonymousSession
      summary: Get an anonymous token, for disposable addresses
      errors: [403, 429]
    POST /v1/auth/register:
      id: register
      summary: Sign up
      required: [email, password]
      errors: [403, 409, 429]
    POST /v1/auth/login:
      id: logIn
      summary: Log in
      required: [email, password]
      errors: [401, 403, 429]
    POST /v1/auth/links:
      id: createSignInLink
      summary: Make a link that logs a browser in
      description: It works once, within an hour, and ends with the token that asked for it.
    POST /v1/auth/redeem:
      id: redeemSignInLink
      summary: Log in with a link's code
      required: [code]
      errors: [401, 403, 429]
    GET /v1/auth/oauth/{provider}:
      id: beginOauthLogin
      summary: Send a browser to an OpenID Connect provider
      answers: {302: "A 302 to the provider, or on failure to `/#/login?error=<code>`."}
    GET /v1/auth/oauth/{provider}/callback:
      id: finishOauthLogin
      summary: Take a browser back from its provider
      description: The provider adds `state` and `code`, or `error`, to the query.
      answers: {302: "A 302 to `/` with the session cookie, or on failure to `/#/login?error=<code>`."}
    POST /v1/auth/password:
      id: changePassword
      summary: Change the password, and end the other sessions
      required: [current_password, new_password]
    POST /v1/auth/forgot:
      id: forgotPassword
      summary: Have a reset link mailed
      description: The answer is the same for every email. It is 403 where `password_reset` in `/v1/config` is false.
      required: [email]
      errors: [403, 429]
    POST /v1/auth/reset:
      id: resetPassword
      summary: Set a password with a reset link's code, and log in
      required: [code, new_password]
      errors: [401, 403, 429]
    POST /v1/auth/logout:
      id: logOut
      summary: End a session or an anonymous token
    POST /v1/tokens:
      id: createToken
      summary: Make a user token
      ignored: [draft_only]
    GET /v1/tokens:
      id: listTokens
      summary: List user tokens
    DELETE /v1/tokens/{id}:
      id: revokeToken
      summary: Revoke a user token
    GET /v1/me/account:
      id: getOwnAccount
      summary: Get the token's account and its plan's limits
      description: A limit that the plan does not have is null. A workspace or mailbox key sees no email, and `operator` false.
    GET /v1/ops:
      id: getOps
      summary: Get this month's Ops
    GET /v1/me/usage:
      id: getArchiveUsage
      summary: Get the size of the archive
    PATCH /v1/tokens/{id}:
      id: renameToken
      summary: Rename a user token
      required: [name]

Logs:
  description: What became of each mail, and who changed what. Both are newest first.
  routes:
    GET /v1/me/mail-log:
      id: listMailLog
      summary: Read the mail log of the token's scope
      parameters: [logAddress, logFrom, logSince, logBefore, logLimit]
    GET /v1/admin/mail-log:
      id: listWholeMailLog
      summary: Read the whole server's mail log
      parameters: [logAddress, logFrom, logSince, logBefore, logLimit]
    GET /v1/me/audit-log:
      id: listAuditLog
      summary: Read the account's audit log
      parameters: [logSince, logBefore, logLimit]
    GET /v1/admin/audit-log:
      id: listWholeAuditLog
      summary: Read the whole server's audit log
      parameters: [logSince, logBefore, logLimit]

Operator:
  description: For whoever runs the server.
  routes:
    POST /v1/admin/accounts:
      id: createAccount
      summary: Make an account
      required: [email, password]
      errors: [409]
    GET /v1/admin/accounts:
      id: listAccounts
      summary: List accounts
    PATCH /v1/admin/accounts/{id}:
      id: updateAccount
      summary: Change an account's plan, or disable it
    POST /v1/admin/accounts/{id}/reset-link:
      id: createResetLink
      summary: Make a link that sets an account's password once
    DELETE /v1/admin/accounts/{id}:
      id: deleteAccount
      summary: Delete an account and its data
    GET /v1/admin/domains:
      id: listSharedDomains
      summary: List the shared domains with their DNS records for sending

MoMail:
  description: MoMail's API. With the session cookie and no token header, making and checking also work without the `/v1`.
  routes:
    POST /v1/api/mailboxes:
      id: moMailCreateMailbox
      summary: Make a mailbox
      description: It needs `local_part` or `email_address`.
      required: [domain]
      parameters: [Idempotency-Key]
      errors: [422]
    GET /v1/api/mailboxes:
      id: moMailListMailboxes
      summary: List mailboxes
      parameters: [mailboxLimit, mailboxBefore]
    GET /v1/api/mailboxes/check-email:
      id: moMailCheckEmail
      summary: Check whether an address can be had
      parameters: [requiredDomain]
    DELETE /v1/api/mailboxes/{id}:
      id: moMailDeleteMailbox
      summary: Delete a mailbox
    GET /v1/api/health:
      id: moMailHealth
      summary: See that the server answers
    GET /v1/api/emails:
      id: moMailListEmails
      summary: List received mail, newest first
      parameters: [moMailLimit]
    GET /v1/api/emails/wait:
      id: moMailWait
      summary: Wait for mail
      parameters: [waitLimit, waitTo]
    GET /v1/api/emails/{id}:
      id: moMailGetEmail
      summary: Read an email
      errors: [410]
    GET /v1/api/emails/{id}/raw:
      id: moMailGetRaw
      summary: Download the raw mail
      answers: {200: The mail.}
      media: message/rfc822
      errors: [410]
    DELETE /v1/api/emails/{id}:
      id: moMailDeleteEmail
      summary: Delete an email
      errors: [410]
    POST /v1/api/emails/send:
      id: moMailSend
      summary: Send a mail
      required: [mailbox_id, subject]
      ignored: [all]
      parameters: [Idempotency-Key]
      errors: [404, 422]
    POST /v1/api/emails/{id}/reply:
      id: moMailReply
      summary: Reply to an email
      parameters: [Idempotency-Key]
      errors: [410, 422]
    POST /v1/api/search:
      id: moMailSearch
      summary: Search mail
      required: [query]
      errors: [404]
    POST /v1/api/keys:
      id: moMailCreateKey
      summary: Make a key
      required: [name]
    GET /v1/api/keys:
      id: moMailListKeys
      summary: List keys
    DELETE /v1/api/keys/{id}:
      id: moMailRevokeKey
      summary: Revoke a key
    POST /api/domains:
      id: moMailAddDomain
      summary: Add a domain
      required: [domain]
      errors: [409]
    GET /api/domains:
      id: moMailListDomains
      summary: List domains
    POST /api/domains/{id}/verify:
      id: moMailVerifyDomain
      summary: Check a domain's DNS records now
    DELETE /api/domains/{id}:
      id: moMailRemoveDomain
      summary: Remove a domain

MyAgentMail:
  description: MyAgentMail's API, with WebSockets at `/v1/ws` and `/v1/inboxes/{id}/ws`. All of it is also served under `/myagentmail`. Its workspace routes are also Mailyard's own.
  routes:
    POST /v1/inboxes:
      id: myAgentMailCreateInbox
      summary: Make an inbox, or find the one that this name made
      parameters: [Idempotency-Key]
      answers: {200: "It existed, and comes with no credentials", 201: "Made, with its credentials"}
      errors: [404]
    GET /v1/inboxes:
      id: myAgentMailListInboxes
      summary: List inboxes
      parameters: [mailboxLimit, mailboxBefore]
    GET /v1/inboxes/{id}:
      id: myAgentMailGetInbox
      summary: Get an inbox
    DELETE /v1/inboxes/{id}:
      id: myAgentMailDeleteInbox
      summary: Delete an inbox
    POST /v1/workspaces:
      id: createWorkspace
      summary: Make a workspace
      required: [name]
    GET /v1/workspaces:
      id: listWorkspaces
      summary: List workspaces, the default one first
    POST /v1/workspaces/{id}/keys:
      id: createWorkspaceKey
      summary: Make a key for one workspace
      ignored: [draft_only]
    GET /v1/workspaces/{id}/keys:
      id: listWorkspaceKeys
      summary: List a workspace's keys
    DELETE /v1/workspaces/{id}/keys/{keyId}:
      id: revokeWorkspaceKey
      summary: Revoke a workspace's key
    DELETE /v1/workspaces/{id}:
      id: deleteWorkspace
      summary: Delete a workspace that has no mailbox
      errors: [409]
    POST /v1/inboxes/{id}/send:
      id: myAgentMailSend
      summary: Send a mail
      required: [subject]
      ignored: [trackOpens]
      parameters: [Idempotency-Key]
      errors: [422]
    POST /v1/inboxes/{id}/reply/{messageId}:
      id: myAgentMailReply
      summary: Reply to a message
      ignored: [replyToMessageId, trackOpens]
      parameters: [messageUuid, Idempotency-Key]
      errors: [410, 422]
    POST /v1/inboxes/{id}/forward/{messageId}:
      id: myAgentMailForward
      summary: Forward a message
      ignored: [replyToMessageId, trackOpens]
      parameters: [messageUuid, Idempotency-Key]
      errors: [410, 422]
    GET /v1/inboxes/{id}/messages:
      id: myAgentMailListMessages
      summary: List messages, newest first
      parameters: [agentLimit, vendorDirection]
    GET /v1/inboxes/{id}/messages/{messageId}:
      id: myAgentMailGetMessage
      summary: Read a message, and mark it as read
      parameters: [messageUuid]
      errors: [410]
    PATCH /v1/inboxes/{id}/messages/{messageId}:
      id: myAgentMailUpdateMessage
      summary: Mark, star or archive a message
      parameters: [messageUuid]
      errors: [410]
    DELETE /v1/inboxes/{id}/messages/{messageId}:
      id: myAgentMailDeleteMessage
      summary: Delete a message
      parameters: [messageUuid]
      errors: [410]
    GET /v1/inboxes/{id}/messages/{messageId}/attachments:
      id: myAgentMailListAttachments
      summary: List a message's attachments
      parameters: [messageUuid]
      errors: [410]
    GET /v1/inboxes/{id}/messages/{messageId}/attachments/{attachmentId}:
      id: myAgentMailGetAttachment
      summary: Download an attachment
      parameters: [messageUuid]
      answers: {200: The file.}
      media: "*/*"
      errors: [410]
    GET /v1/inboxes/{id}/messages/{messageId}/raw:
      id: myAgentMailGetRaw
      summary: Download the raw mail
      parameters: [messageUuid]
      answers: {200: The mail.}
      media: message/rfc822
      errors: [410]
    GET /v1/inboxes/{id}/threads:
      id: myAgentMailListThreads
      summary: List threads
      parameters: [agentLimit]
    GET /v1/inboxes/{id}/threads/{threadId}:
      id: myAgentMailGetThread
      summary: Read a thread
    POST /v1/inboxes/{id}/drafts:
      id: myAgentMailCreateDraft
      summary: Save a draft
      ignored: [trackOpens]
      errors: [422]
    GET /v1/inboxes/{id}/drafts:
      id: myAgentMailListDrafts
      summary: List drafts
      parameters: [agentLimit]
    GET /v1/inboxes/{id}/drafts/{draftId}:
      id: myAgentMailGetDraft
      summary: Read a draft
    PATCH /v1/inboxes/{id}/drafts/{draftId}:
      id: myAgentMailUpdateDraft
      summary: Change a draft
      errors: [422]
    DELETE /v1/inboxes/{id}/drafts/{draftId}:
      id: myAgentMailDeleteDraft
      summary: Delete a draft
    POST /v1/inboxes/{id}/drafts/{draftId}/send:
      id: myAgentMailSendDraft
      summary: Send a draft
      parameters: [Idempotency-Key]
      errors: [422]
    POST /v1/inboxes/{id}/lists:
      id: myAgentMailCreateList
      summary: Make a list of contacts
      required: [name]
    GET /v1/inboxes/{id}/lists:
      id: myAgentMailListLists
      summary: List the lists of contacts
    GET /v1/inboxes/{id}/lists/{listId}:
      id: myAgentMailGetList
      summary: Read a list's entries
      parameters: [contactLimit]
    DELETE /v1/inboxes/{id}/lists/{listId}:
      id: myAgentMailDeleteList
      summary: Delete a list
    POST /v1/inboxes/{id}/lists/{listId}/entries:
      id: myAgentMailAddEntry
      summary: Add a contact to a list
      required: [email]
      errors: [409]
    DELETE /v1/inboxes/{id}/lists/{listId}/entries/{entryId}:
      id: myAgentMailRemoveEntry
      summary: Remove a contact from a list
    POST /myagentmail/v1/webhooks:
      id: myAgentMailCreateWebhook
      summary: Register a webhook
      required: [url, events]
    GET /myagentmail/v1/webhooks:
      id: myAgentMailListWebhooks
      summary: List webhooks
    GET /myagentmail/v1/webhooks/{id}:
      id: myAgentMailGetWebhook
      summary: Get a webhook
    PATCH /myagentmail/v1/webhooks/{id}:
      id: myAgentMailUpdateWebhook
      summary: Change a webhook
    DELETE /myagentmail/v1/webhooks/{id}:
      id: myAgentMailDeleteWebhook
      summary: Delete a webhook
    POST /myagentmail/v1/domains:
      id: myAgentMailAddDomain
      summary: Add a domain
      required: [domain]
      errors: [404, 409]
    GET /myagentmail/v1/domains:
      id: myAgentMailListDomains
      summary: List domains
    GET /myagentmail/v1/domains/{domain}:
      id: myAgentMailGetDomain
      summary: Get a domain
    GET /myagentmail/v1/domains/{domain}/verify:
      id: myAgentMailVerifyDomain
      summary: Check a domain's DNS records now
    DELETE /myagentmail/v1/domains/{domain}:
      id: myAgentMailRemoveDomain
      summary: Remove a domain

Inkbox:
  description: Inkbox's API. `/mailboxes…` is also served under `/api/v1/mail`.
  routes:
    POST /mailboxes:
      id: inkboxCreateMailbox
      summary: Make an identity's mailbox
      required: [agent_handle]
      parameters: [Idempotency-Key]
      errors: [404]
    GET /mailboxes:
      id: inkboxListMailboxes
      summary: List active mailboxes
    GET /mailboxes/{address}:
      id: inkboxGetMailbox
      summary: Get a mailbox
      parameters: [mailbox]
      errors: [409]
    PATCH /mailboxes/{address}:
      id: inkboxUpdateMailbox
      summary: Change a mailbox or its webhook
      parameters: [mailbox]
      errors: [409]
    DELETE /mailboxes/{address}:
      id: inkboxDeleteMailbox
      summary: Delete a mailbox
      parameters: [mailbox]
      errors: [409]
    POST /mailboxes/{address}/contact-rules:
      id: inkboxCreateRule
      summary: Add a contact rule
      required: [action, match_type, match_target]
      parameters: [mailbox]
      errors: [409]
    GET /mailboxes/{address}/contact-rules:
      id: inkboxListRules
      summary: List contact rules
      parameters: [mailbox, ruleAction, ruleLimit]
      errors: [409]
    GET /mailboxes/{address}/contact-rules/{id}:
      id: inkboxGetRule
      summary: Get a contact rule
      parameters: [mailbox]
      errors: [409]
    PATCH /mailboxes/{address}/contact-rules/{id}:
      id: inkboxUpdateRule
      summary: Change a contact rule
      parameters: [mailbox]
      errors: [409]
    DELETE /mailboxes/{address}/contact-rules/{id}:
      id: inkboxDeleteRule
      summary: Delete a contact rule
      parameters: [mailbox]
      errors: [409]
    POST /api/v1/identities:
      id: inkboxCreateIdentity
      summary: Make an identity
      description: With `mailbox`, or when one of Inkbox's SDKs calls, it also makes one, for one Op.
      required: [agent_handle]
      parameters: [Idempotency-Key]
    GET /api/v1/identities:
      id: inkboxListIdentities
      summary: List identities
    GET /api/v1/identities/{handle}:
      id: inkboxGetIdentity
      summary: Get an identity
    PATCH /api/v1/identities/{handle}:
      id: inkboxRenameIdentity
      summary: Change an identity
      errors: [409]
    DELETE /api/v1/identities/{handle}:
      id: inkboxDeleteIdentity
      summary: Delete an identity
    POST /api/v1/signing-keys:
      id: inkboxRotateSigningKey
      summary: Make or rotate the key that signs webhooks
    GET /mailboxes/{address}/messages:
      id: inkboxListMessages
      summary: List messages, newest first
      parameters: [mailbox, agentLimit, pageCursor, vendorDirection]
      errors: [409]
    POST /mailboxes/{address}/messages:
      id: inkboxSend
      summary: Send a mail, or a reply
      required: [recipients, subject]
      parameters: [mailbox, Idempotency-Key]
      errors: [402]
      ignored: [track_opens]
    GET /mailboxes/{address}/messages/{id}:
      id: inkboxGetMessage
      summary: Read a message, and mark it as read
      parameters: [mailbox]
      errors: [409]
    PATCH /mailboxes/{address}/messages/{id}:
      id: inkboxUpdateMessage
      summary: Mark or star a message
      parameters: [mailbox]
      errors: [409]
    DELETE /mailboxes/{address}/messages/{id}:
      id: inkboxDeleteMessage
      summary: Delete a message
      parameters: [mailbox]
      errors: [409]
    POST /mailboxes/{address}/messages/{id}/reply-all:
      id: inkboxReplyAll
      summary: Reply to all
      parameters: [mailbox, Idempotency-Key]
      errors: [402]
      ignored: [track_opens]
    POST /mailboxes/{address}/messages/{id}/forward:
      id: inkboxForward
      summary: Forward a message, in a new thread
      required: [recipients]
      parameters: [mailbox, Idempotency-Key]
      errors: [402]
      ignored: [track_opens]
    GET /mailboxes/{address}/messages/{id}/attachments/{filename}:
      id: inkboxGetAttachment
      summary: Get a link to an attachment
      parameters: [mailbox]
      answers: {200: The link., 302: To the link.}
      errors: [409]
    GET /mailboxes/{address}/search:
      id: inkboxSearch
      summary: Search a mailbox
      parameters: [mailbox, agentLimit, pageCursor]
      errors: [409]
    GET /mailboxes/{address}/threads:
      id: inkboxListThreads
      summary: List threads
      parameters: [mailbox, agentLimit, pageCursor, inkboxFolder]
      errors: [409]
    GET /mailboxes/{address}/threads/folders:
      id: inkboxListFolders
      summary: List the folders that hold a thread
      parameters: [mailbox]
      errors: [409]
    GET /mailboxes/{address}/threads/{id}:
      id: inkboxGetThread
      summary: Read a thread
      parameters: [mailbox, pageCursor]
      errors: [409]
    PATCH /mailboxes/{address}/threads/{id}:
      id: inkboxMoveThread
      summary: Move a thread to a folder
      required: [folder]
      parameters: [mailbox]
      errors: [409]
    DELETE /mailboxes/{address}/threads/{id}:
      id: inkboxDeleteThread
      summary: Delete a thread
      parameters: [mailbox]
      errors: [409]
    POST /api/v1/identities/{handle}/mail-contact-rules:
      id: inkboxCreateIdentityRule
      summary: Add a contact rule to an identity's mailbox
      required: [action, match_type, match_target]
      errors: [409]
    GET /api/v1/identities/{handle}/mail-contact-rules:
      id: inkboxListIdentityRules
      summary: List an identity's contact rules
      parameters: [ruleAction, ruleLimit]
    GET /api/v1/identities/{handle}/mail-contact-rules/{id}:
      id: inkboxGetIdentityRule
      summary: Get an identity's contact rule
    PATCH /api/v1/identities/{handle}/mail-contact-rules/{id}:
      id: inkboxUpdateIdentityRule
      summary: Change an identity's contact rule
    DELETE /api/v1/identities/{handle}/mail-contact-rules/{id}:
      id: inkboxDeleteIdentityRule
      summary: Delete an identity's contact rule
    GET /api/v1/mail/contact-rules:
      id: inkboxListAllRules
      summary: List the contact rules of all mailboxes
      parameters: [ruleAction, ruleLimit]
      errors: [404]
    GET /api/v1/signing-keys:
      id: inkboxDescribeSigningKey
      summary: See whether the account has a signing key
    POST /api/v1/identities/{handle}/signing-key:
      id: inkboxRotateIdentityKey
      summary: Make or rotate an identity's signing key
    GET /api/v1/identities/{handle}/signing-key:
      id: inkboxDescribeIdentityKey
      summary: See whether an identity has a signing key
    POST /api/v1/webhooks/subscriptions:
      id: inkboxSubscribe
      summary: Subscribe to a mailbox's events
      required: [mailbox_id, url, event_types]
      ignored: [context_config]
      errors: [404]
    GET /api/v1/webhooks/subscriptions:
      id: inkboxListSubscriptions
      summary: List subscriptions
    GET /api/v1/webhooks/subscriptions/{id}:
      id: inkboxGetSubscription
      summary: Get a subscription
    PATCH /api/v1/webhooks/subscriptions/{id}:
      id: inkboxUpdateSubscription
      summary: Change a subscription
      ignored: [context_config]
    DELETE /api/v1/webhooks/subscriptions/{id}:
      id: inkboxDeleteSubscription
      summary: Delete a subscription
    GET /api/v1/webhooks/deliveries:
      id: inkboxListDeliveries
      summary: List the attempts of all subscriptions
      parameters: [ruleLimit]
    POST /api/v1/webhooks/deliveries/{id}/replay:
      id: inkboxReplayDelivery
      summary: Queue an event again
      errors: [409]
    POST /api/v1/api-keys:
      id: inkboxCreateKey
      summary: Make a key
      required: [label]
      errors: [404]
    GET /api/whoami:
      id: inkboxWhoAmI
      summary: Describe the caller's key
    GET /api/v1/domains:
      id: inkboxListDomains
      summary: List domains
    POST /api/v1/domains/{domain}/set-default:
      id: inkboxSetDefaultDomain
      summary: Make a domain the default for new mailboxes

Mailto.Bot:
  description: Mailto.Bot's API.
  routes:
    POST /api/mailboxes:
      id: mailtoBotCreateMailbox
      summary: Make a mailbox that keeps mail for 24 hours
      description: With the session cookie and no token header, this is MoMail's route instead.
      parameters: [Idempotency-Key]
      errors: [422]
    GET /api/mailboxes:
      id: mailtoBotListMailboxes
      summary: List mailboxes
    DELETE /api/mailboxes/{name}:
      id: mailtoBotDeleteMailbox
      summary: Delete a mailbox
      errors: [409]
    POST /api/mailboxes/{name}/messages:
      id: mailtoBotSendMessage
      summary: Send a message inside the workspace
      required: [to, subject]
      parameters: [Idempotency-Key]
      errors: [422]
    GET /api/mailboxes/{name}/messages:
      id: mailtoBotListMessages
      summary: List messages, newest first
      parameters: [botLimit, botSince]
      errors: [409]
    GET /api/mailboxes/{name}/messages/{id}:
      id: mailtoBotGetMessage
      summary: Read a message
      errors: [409]
    DELETE /api/mailboxes/{name}/messages/{id}:
      id: mailtoBotDeleteMessage
      summary: Delete a message
      errors: [409]
    POST /api/mailboxes/{name}/webhooks:
      id: mailtoBotCreateWebhook
      summary: Add a webhook
      required: [url]
      errors: [409]
    GET /api/mailboxes/{name}/webhooks:
      id: mailtoBotListWebhooks
      summary: List a mailbox's webhooks
      errors: [409]
    DELETE /api/mailboxes/{name}/webhooks/{id}:
      id: mailtoBotDeleteWebhook
      summary: Delete a webhook
      errors: [409]
    POST /api/tokens:
      id: mailtoBotCreateToken
      summary: Make a key for the caller's workspace
      ignored: [draft_only]
      required: [name]
    GET /api/tokens:
      id: mailtoBotListTokens
      summary: List the workspace's keys
    DELETE /api/tokens/{id}:
      id: mailtoBotRevokeToken
      summary: Revoke a key

AgentMail:
  description: AgentMail's API, with a WebSocket at `/v0?api_key=`. `inboxes`, `threads`, `drafts`, `domains`, `webhooks`, `api-keys` and `lists` are also served under `/v0/pods/{podId}`, and the last three under `/v0/inboxes/{inboxId}`. Its other routes answer 501.
  routes:
    GET /v0/auth/me:
      id: agentMailMe
      summary: Show the token's scope
    GET /v0/inboxes:
      id: agentMailListInboxes
      summary: List inboxes
      parameters: [agentLimit]
    POST /v0/inboxes:
      id: agentMailCreateInbox
      summary: Make an inbox
      parameters: [Idempotency-Key]
      errors: [404]
    GET /v0/inboxes/{inboxId}:
      id: agentMailGetInbox
      summary: Get an inbox
    PATCH /v0/inboxes/{inboxId}:
      id: agentMailUpdateInbox
      summary: Change an inbox
    DELETE /v0/inboxes/{inboxId}:
      id: agentMailDeleteInbox
      summary: Delete an inbox
    GET /v0/inboxes/{inboxId}/messages:
      id: agentMailListMessages
      summary: List messages
      parameters: [agentLimit, agentBefore, agentAfter, agentFrom, agentSubject]
    GET /v0/inboxes/{inboxId}/messages/search:
      id: agentMailSearchMessages
      summary: Search messages
      parameters: [agentLimit, agentBefore, agentAfter]
    GET /v0/inboxes/{inboxId}/messages/{messageId}:
      id: agentMailGetMessage
      summary: Read a message
    GET /v0/inboxes/{inboxId}/messages/{messageId}/raw:
      id: agentMailGetRaw
      summary: Get a link to the raw mail
    GET /v0/inboxes/{inboxId}/messages/{messageId}/attachments/{attachmentId}:
      id: agentMailGetAttachment
      summary: Get a link to an attachment
    PATCH /v0/inboxes/{inboxId}/messages/{messageId}:
      id: agentMailUpdateMessage
      summary: Label a message
    DELETE /v0/inboxes/{inboxId}/messages/{messageId}:
      id: agentMailDeleteMessage
      summary: Delete a message
    POST /v0/inboxes/{inboxId}/messages/send:
      id: agentMailSend
      summary: Send a message
      ignored: [track_opens, in_reply_to, forward_of, send_at, client_id, reply_all]
      parameters: [Idempotency-Key]
      errors: [422]
    POST /v0/inboxes/{inboxId}/messages/{messageId}/reply:
      id: agentMailReply
      summary: Reply
      ignored: [track_opens, in_reply_to, forward_of, send_at, client_id]
      parameters: [Idempotency-Key]
      errors: [422]
    POST /v0/inboxes/{inboxId}/messages/{messageId}/reply-all:
      id: agentMailReplyAll
      summary: Reply to all
      ignored: [track_opens, in_reply_to, forward_of, send_at, client_id, reply_all]
      parameters: [Idempotency-Key]
      errors: [422]
    POST /v0/inboxes/{inboxId}/messages/{messageId}/forward:
      id: agentMailForward
      summary: Forward
      ignored: [track_opens, in_reply_to, forward_of, send_at, client_id, reply_all]
      parameters: [Idempotency-Key]
      errors: [422]
    GET /v0/inboxes/{inboxId}/threads:
      id: agentMailListThreads
      summary: List threads
      parameters: [agentLimit, agentBefore, agentAfter, agentSubject]
    GET /v0/inboxes/{inboxId}/threads/search:
      id: agentMailSearchThreads
      summary: Search threads
      parameters: [agentLimit, agentBefore, agentAfter]
    GET /v0/inboxes/{inboxId}/threads/{threadId}:
      id: agentMailGetThread
      summary: Read a thread
      parameters: [agentLimit]
    GET /v0/inboxes/{inboxId}/threads/{threadId}/attachments/{attachmentId}:
      id: agentMailGetThreadAttachment
      summary: Get a link to a thread's attachment
    PATCH /v0/inboxes/{inboxId}/threads/{threadId}:
      id: agentMailUpdateThread
      summary: Label a thread
    DELETE /v0/inboxes/{inboxId}/threads/{threadId}:
      id: agentMailDeleteThread
      summary: Delete a thread
    POST /v0/inboxes/{inboxId}/drafts:
      id: agentMailCreateDraft
      summary: Write a draft
      ignored: [track_opens]
      errors: [422]
    GET /v0/inboxes/{inboxId}/drafts:
      id: agentMailListDrafts
      summary: List drafts
      parameters: [agentLimit, agentBefore, agentAfter]
    GET /v0/inboxes/{inboxId}/drafts/{draftId}:
      id: agentMailGetDraft
      summary: Read a draft
    PATCH /v0/inboxes/{inboxId}/drafts/{draftId}:
      id: agentMailUpdateDraft
      summary: Change a draft
      errors: [422]
    DELETE /v0/inboxes/{inboxId}/drafts/{draftId}:
      id: agentMailDeleteDraft
      summary: Discard a draft
    POST /v0/inboxes/{inboxId}/drafts/{draftId}/send:
      id: agentMailSendDraft
      summary: Send a draft
      parameters: [Idempotency-Key]
      errors: [422]
    POST /v0/webhooks:
      id: agentMailCreateWebhook
      summary: Add a webhook
      required: [url, event_types]
      errors: [404]
    GET /v0/webhooks:
      id: agentMailListWebhooks
      summary: List the webhooks that were added here
      parameters: [agentLimit]
    GET /v0/webhooks/{webhookId}:
      id: agentMailGetWebhook
      summary: Get a webhook, with its secret
    PATCH /v0/webhooks/{webhookId}:
      id: agentMailUpdateWebhook
      summary: Change a webhook
    DELETE /v0/webhooks/{webhookId}:
      id: agentMailDeleteWebhook
      summary: Delete a webhook
    GET /v0/webhooks/{webhookId}/headers:
      id: agentMailGetWebhookHeaders
      summary: List the names of a webhook's headers
    PATCH /v0/webhooks/{webhookId}/headers:
      id: agentMailUpdateWebhookHeaders
      summary: Set or remove a webhook's headers
    GET /v0/inboxes/search:
      id: agentMailSearchInboxes
      summary: Find inboxes by address or name
      parameters: [agentLimit, mailboxQuery]
    POST /v0/inboxes/{inboxId}/messages/batch-get:
      id: agentMailBatchGetMessages
      summary: Get up to 500 messages, without their texts
      required: [message_ids]
    POST /v0/inboxes/{inboxId}/messages/batch-update:
      id: agentMailBatchUpdateMessages
      summary: Label up to 50 messages
      required: [message_ids]
    GET /v0/inboxes/{inboxId}/drafts/{draftId}/attachments/{attachmentId}:
      id: agentMailGetDraftAttachment
      summary: Get a link to a draft's attachment
    GET /v0/threads:
      id: agentMailListAllThreads
      summary: List the threads of all inboxes
      parameters: [agentLimit, agentBefore, agentAfter, agentSubject]
    GET /v0/threads/search:
      id: agentMailSearchAllThreads
      summary: Search the threads of all inboxes
      parameters: [agentLimit, agentBefore, agentAfter]
    GET /v0/threads/{threadId}:
      id: agentMailGetAnyThread
      summary: Read a thread of any inbox
      parameters: [agentLimit]
    GET /v0/threads/{threadId}/attachments/{attachmentId}:
      id: agentMailGetAnyThreadAttachment
      summary: Get a link to an attachment in any thread
    PATCH /v0/threads/{threadId}:
      id: agentMailUpdateAnyThread
      summary: Label a thread of any inbox
    DELETE /v0/threads/{threadId}:
      id: agentMailDeleteAnyThread
      summary: Delete a thread of any inbox
    GET /v0/drafts:
      id: agentMailListAllDrafts
      summary: List the drafts of all inboxes
      parameters: [agentLimit, agentBefore, agentAfter]
    GET /v0/drafts/{draftId}:
      id: agentMailGetAnyDraft
      summary: Read a draft of any inbox
    GET /v0/drafts/{draftId}/attachments/{attachmentId}:
      id: agentMailGetAnyDraftAttachment
      summary: Get a link to an attachment of any draft
    POST /v0/pods:
      id: agentMailCreatePod
      summary: Make a pod
    GET /v0/pods:
      id: agentMailListPods
      summary: List pods
      parameters: [agentLimit]
    GET /v0/pods/{podId}:
      id: agentMailGetPod
      summary: Get a pod
    DELETE /v0/pods/{podId}:
      id: agentMailDeletePod
      summary: Delete a pod that has no inbox
      errors: [409]
    POST /v0/domains:
      id: agentMailCreateDomain
      summary: Add a domain
      required: [domain]
      errors: [409]
    GET /v0/domains:
      id: agentMailListDomains
      summary: List domains
      parameters: [agentLimit]
    GET /v0/domains/{domainId}:
      id: agentMailGetDomain
      summary: Get a domain
    GET /v0/domains/{domainId}/zone-file:
      id: agentMailGetZoneFile
      summary: Download a domain's DNS records
      answers: {200: The zone file.}
      media: text/dns
    PATCH /v0/domains/{domainId}:
      id: agentMailUpdateDomain
      summary: Confirm a domain's options, which are fixed
    POST /v0/domains/{domainId}/verify:
      id: agentMailVerifyDomain
      summary: Check a domain's DNS records now
    DELETE /v0/domains/{domainId}:
      id: agentMailDeleteDomain
      summary: Remove a domain
    POST /v0/api-keys:
      id: agentMailCreateKey
      summary: Make a key
      ignored: [permissions, public_key]
    GET /v0/api-keys:
      id: agentMailListKeys
      summary: List keys, also those of pods and inboxes
      parameters: [agentLimit, keyType]
    GET /v0/api-keys/{keyId}:
      id: agentMailGetKey
      summary: Get a key
    PATCH /v0/api-keys/{keyId}:
      id: agentMailUpdateKey
      summary: Rename a key
      required: [name]
      ignored: [permissions, public_key]
    DELETE /v0/api-keys/{keyId}:
      id: agentMailDeleteKey
      summary: Revoke a key
    POST /v0/lists/{direction}/{type}:
      id: agentMailCreateListEntry
      summary: Add an entry to an allow or block list
      required: [entry]
      parameters: [listDirection, listType]
      errors: [409]
    GET /v0/lists/{direction}/{type}:
      id: agentMailListEntries
      summary: Read an allow or block list
      parameters: [listDirection, listType, agentLimit]
    GET /v0/lists/{direction}/{type}/{entry}:
      id: agentMailGetListEntry
      summary: Get an entry
      parameters: [listDirection, listType]
    DELETE /v0/lists/{direction}/{type}/{entry}:
      id: agentMailDeleteListEntry
      summary: Delete an entry
      parameters: [listDirection, listType]
