# What Mailyard posts. `body` and `data` name records under io.mailyard.
email.received:
  id: emailReceived
  tag: Webhooks
  summary: An email was received
  body: delivery.format.V1Format$Envelope
  data: wire.EmailJson
email.sent:
  id: emailSent
  tag: Webhooks
  summary: An email was sent
  body: delivery.format.V1Format$Envelope
  data: wire.EmailJson
email.delivered:
  id: emailDelivered
  tag: Webhooks
  summary: A recipient's server took an email
  body: delivery.format.V1Format$Envelope
  data: delivery.format.V1Format$Outcome
email.bounced:
  id: emailBounced
  tag: Webhooks
  summary: An email to one recipient was refused or given up
  body: delivery.format.V1Format$Envelope
  data: delivery.format.V1Format$Outcome
domain.verified:
  id: domainVerified
  tag: Webhooks
  summary: A domain was verified
  body: delivery.format.V1Format$Envelope
  data: delivery.format.V1Format$DomainData
draft.created:
  id: draftCreated
  tag: Webhooks
  summary: A draft was saved, held or scheduled
  body: delivery.format.V1Format$Envelope
  data: delivery.format.V1Format$DraftData
draft.held:
  id: draftHeld
  tag: Webhooks
  summary: A draft that was saved earlier now waits for approval
  body: delivery.format.V1Format$Envelope
  data: delivery.format.V1Format$DraftData
draft.sent:
  id: draftSent
  tag: Webhooks
  summary: A draft was sent
  body: delivery.format.V1Format$Envelope
  data: delivery.format.V1Format$DraftData
draft.rejected:
  id: draftRejected
  tag: Webhooks
  summary: The mailbox's owner discarded a draft
  body: delivery.format.V1Format$Envelope
  data: delivery.format.V1Format$DraftData
draft.failed:
  id: draftFailed
  tag: Webhooks
  summary: A scheduled draft was refused when its time came
  body: delivery.format.V1Format$Envelope
  data: delivery.format.V1Format$DraftData
webhook.test:
  id: webhookTest
  tag: Webhooks
  summary: A test that you asked for
  body: delivery.format.V1Format$Envelope
  data: delivery.format.V1Format$TestData
inkbox.message.received:
  id: inkboxMessageReceived
  tag: Inkbox
  summary: A mailbox with a webhook_url received a message
  body: delivery.format.InkboxFormat$InkboxBody
  headers: [X-Inkbox-Request-ID, X-Inkbox-Timestamp, X-Inkbox-Signature]
inkbox.subscription.event:
  id: inkboxSubscription
  tag: Inkbox
  summary: An event for a subscription
  body: delivery.format.InkboxSubscriptionFormat$InkboxEvent
  headers: [X-Inkbox-Request-ID, X-Inkbox-Timestamp, X-Inkbox-Signature]
myagentmail.event:
  id: myAgentMail
  tag: MyAgentMail
  summary: An event for a webhook that was made through /myagentmail/v1
  body: delivery.format.MyAgentMailFormat$MyAgentMailBody
  headers: [X-MyAgentMail-Signature]
mailtobot.message.received:
  id: mailtoBotMessageReceived
  tag: Mailto.Bot
  summary: A mailbox with a webhook received a message
  body: delivery.format.MailtoBotFormat$MailtoBotBody
agentmail.event:
  id: agentMailEvent
  tag: AgentMail
  summary: An event for a webhook that was made through /v0
  body: wire.agentmail.AgentMailEvent
  headers: [svix-id, svix-timestamp, svix-signature]
