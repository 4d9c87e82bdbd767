package io.mailyard.ingestion.verb;

import io.mailyard.ingestion.session.Conversation;
import io.mailyard.ingestion.session.Reply;

/** RFC 5321 section 4.1.1.5. */
final class Rset implements Verb {
    @Override
    public void run(String argument, Conversation conversation) {
        conversation.endTransaction();
        conversation.connection().queue(Reply.OK);
    }
}
