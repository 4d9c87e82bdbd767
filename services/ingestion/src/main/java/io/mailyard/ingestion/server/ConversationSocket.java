package io.mailyard.ingestion.server;

import io.mailyard.ingestion.session.Conversation;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import org.subethamail.smtp.server.Session;

/**
 * What SubEtha's command loop has in place of the client's socket. That loop is final, and its socket is the one way
 * to give it batched replies, status codes, and a reason for hanging up.
 */
final class ConversationSocket extends Socket {
    private final Conversation conversation;

    ConversationSocket(Conversation conversation) {
        this.conversation = conversation;
    }

    static Conversation conversationOf(Session session) {
        return ((ConversationSocket) session.getSocket()).conversation;
    }

    @Override
    public InputStream getInputStream() {
        return new CommandLines(conversation);
    }

    @Override
    public OutputStream getOutputStream() {
        return new LoopReplies(conversation.connection());
    }

    /** The conversation keeps the time. */
    @Override
    public synchronized void setSoTimeout(int millis) {}
}
