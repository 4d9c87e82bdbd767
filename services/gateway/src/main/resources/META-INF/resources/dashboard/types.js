// The shapes of /v1 that the pages use.

/** @typedef {{system_domains: {domain: string}[], shared_domains: string[], ttl_seconds: number, oauth: string[], signup: boolean, password_reset: boolean, max_attachment_bytes: number, turnstile_site_key: string | null}} Config */
/** @typedef {{requests_per_second: number | null, tokens: number | null, mailboxes: number | null, domains: number | null, waits: number | null, longest_retention_seconds: number | null, outside_recipients: number | null}} Limits */
/** @typedef {{id: string, email: string | null, plan: string, operator: boolean, limits: Limits}} Me */
/** @typedef {{id: string, email: string | null, plan: string, oauth_issuer: string | null, operator: boolean, disabled: boolean, created_at: string}} Account */
/** @typedef {{id: string, address: string, display_name: string | null, filter_mode: string, send_mode: string, retention_seconds: number | null, status: string, created_at: string}} Mailbox */
/** @typedef {{id: string, action: string, match: string, direction: string, exclusive: boolean, reason: string | null, status: string}} Rule */
/** @typedef {{id: string, name: string, prefix: string, token?: string, draft_only: boolean, read_only: boolean, created_at: string, last_used_at: string | null}} Token */
/** @typedef {{id: string, address: string, from_email: string, from_name: string, subject: string, preview_text: string, codes: string[], has_attachments: boolean, thread_id: string, direction: string, read: boolean, starred: boolean, labels: string[], created_at: string, tag: string | null, sent_to?: string[], smtp_user?: string}} Summary */
/** @typedef {{email: string, name: string}} NamedAddress */
/** @typedef {{index: number, filename: string, content_type: string, size: number, content_id: string | null, inline: boolean}} Attachment */
/** @typedef {{email: string, status: string, detail: string | null}} Recipient */
/** @typedef {Summary & {to: NamedAddress[], cc: NamedAddress[], reply_to: NamedAddress[], text_body: string, html_body: string, attachments: Attachment[], headers: {name: string, value: string}[], auth: {spf: string, dkim: string, dmarc: string}, recipients: Recipient[], action_link: {url: string, text: string, kind: string} | null, links: {url: string, text: string}[], automated: boolean, blocked: boolean, parse_error: string | null, size: number, truncated?: boolean}} Email */
/** @typedef {{id: string, address: string, version: number, status: string, reason: string | null, send_at: string | null, to: string[], cc: string[], bcc: string[], reply_to: string[], subject: string, text?: string, html?: string, forwarded?: {text: string, html: string}, attachments: {id: string, filename: string, content_type: string, size: number, content_id: string | null}[], automated: boolean, in_reply_to: string | null, references: string[], labels: string[], headers: Record<string, string>, thread_id: string | null, updated_at: string}} Draft */
/** @typedef {{id: string, subject: string, email_count: number, unread_count: number, labels: string[], latest: Summary}} Thread */
/** @typedef {{id: string, url: string, address: string | null, events: string[], active: boolean, disabled_reason: string | null, secret?: string}} Webhook */
/** @typedef {{at: string, status: number | null, duration_ms: number, response: string | null, error: string | null}} Attempt */
/** @typedef {{id: string, event_id: string, event_type: string, address: string | null, subject: string | null, body?: string, status: string, attempts: number, next_attempt_at: string | null, created_at: string, log: Attempt[]}} Delivery */
/** @typedef {{type: string, name: string, value: string, priority: number | null, required: boolean, status: string, found: string[]}} DnsRecord */
/** @typedef {{id?: string, domain: string, verify_status?: string, is_default?: boolean, dns_records: DnsRecord[]}} Domain */
/** @typedef {{unread: number, drafts: number, mailbox_count: number, mailboxes: {id: string, unread: number}[]}} Counts */
/** @typedef {{status: string, reason: string | null, email_id: string | null}} DraftState */

export {};
