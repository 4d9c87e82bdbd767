package io.mailyard.mailbox.intake;

import io.mailyard.mailbox.access.Owner;
import io.mailyard.proto.mail.EmailSummary;

/** An email that is committed, now or by an earlier attempt, and is yet to be announced. */
record Stored(EmailSummary summary, Owner owner) {}
