package io.mailyard.ingestion.session;

/** Ends a command with a negative reply. It is an answer, and common, so it carries no stack trace. */
public final class Rejection extends RuntimeException {
    private final Reply reply;

    public Rejection(Reply reply) {
        super(reply.format().strip(), null, false, false);
        this.reply = reply;
    }

    public Rejection(int code, String status, String text) {
        this(new Reply(code, status, text));
    }

    public Reply reply() {
        return reply;
    }
}
