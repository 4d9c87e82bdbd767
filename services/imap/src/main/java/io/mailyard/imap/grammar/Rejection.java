package io.mailyard.imap.grammar;

/** Ends a command early with this reply. BYE ends the connection too. */
public final class Rejection extends RuntimeException {
    private final Reply reply;

    public Rejection(Reply reply) {
        super(reply.text(), null, false, false);
        this.reply = reply;
    }

    public static Rejection bad(String text) {
        return new Rejection(Reply.bad(text));
    }

    public static Rejection no(String text) {
        return new Rejection(Reply.no(text));
    }

    public static Rejection bye(String text) {
        return new Rejection(Reply.bye(text));
    }

    public Reply reply() {
        return reply;
    }
}
