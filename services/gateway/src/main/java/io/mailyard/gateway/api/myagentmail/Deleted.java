package io.mailyard.gateway.api.myagentmail;

/** MyAgentMail answers a DELETE with 200 and a body, whose fields it does not document. */
public record Deleted(boolean success, boolean deleted) {
    static final Deleted DONE = new Deleted(true, true);
}
