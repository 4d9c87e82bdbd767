package io.mailyard.imap.connection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mailyard.async.Unis;
import io.mailyard.imap.grammar.CommandParser;
import io.mailyard.imap.grammar.Literal;
import io.mailyard.imap.grammar.Rejection;
import io.smallrye.mutiny.Uni;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gathers one command from its lines and literals. The message of APPEND is left on the wire, to be streamed. */
public final class CommandReader {
    private static final String GO_AHEAD = "+ Go ahead.";

    /** Up to a literal that is not the folder's name. */
    private static final Pattern APPEND = Pattern.compile("(?i)[^ ]++ APPEND [^ ]++ ");

    private record Limit(int bytes, String setting) {
        String exceededBy(String what) {
            return "[TOOBIG] The " + what + " of a command may have " + bytes + " bytes (" + setting + ").";
        }
    }

    private final Connection connection;
    private final boolean loggedIn;
    private final Limit lines;
    private final Limit literals;
    private final StringBuilder text = new StringBuilder();
    private int literalBytes;
    private int lineBytes;
    private @Nullable Literal message;

    public CommandReader(Connection connection, ImapLimits limits, boolean loggedIn) {
        Limit beforeLogin = new Limit(limits.maxBeforeLogin(), "MAILYARD_IMAP_MAX_BEFORE_LOGIN");
        this.connection = connection;
        this.loggedIn = loggedIn;
        this.lines = loggedIn ? new Limit(limits.maxLine(), "MAILYARD_IMAP_MAX_LINE") : beforeLogin;
        this.literals = loggedIn ? new Limit(limits.maxLiteral(), "MAILYARD_IMAP_MAX_LITERAL") : beforeLogin;
    }

    public Uni<String> read() {
        return connection.loop().repeat(() -> line().chain(this::add)).replaceWith(text::toString);
    }

    /** Of as much as has been read. */
    public String tag() {
        return CommandParser.tagOf(text.toString());
    }

    /** A further line of the same command, such as the DONE of IDLE. */
    public Uni<String> line() {
        return connection
                .input()
                .line(lines.bytes() - lineBytes, lines.exceededBy("lines"))
                .invoke(line -> lineBytes += line.length());
    }

    /** Hands the message over in chunks, each when the one before it has been taken. */
    public Uni<Void> readMessage(Function<byte[], Uni<?>> sink) {
        Literal literal = Objects.requireNonNull(message);
        message = null;
        AtomicLong left = new AtomicLong(literal.size());
        Supplier<Uni<Boolean>> chunk = () -> connection
                .input()
                .bytes((int) Math.min(left.get(), Input.CHUNK))
                .call(bytes -> sink.apply(bytes.getBytes(ISO_8859_1)))
                .map(bytes -> left.addAndGet(-bytes.length()) > 0);
        return invite(literal)
                .chain(() -> connection.loop().repeat(chunk))
                .chain(() -> connection.input().line(0, "APPEND takes one message, and nothing may follow it."))
                .replaceWithVoid();
    }

    /** A refused message that the client sends unasked must not be taken for commands. */
    public Uni<Void> skipUnreadMessage() {
        return message == null || message.synchronizing() ? Unis.done() : readMessage(bytes -> Unis.done());
    }

    /** Gives whether the command goes on. */
    private Uni<Boolean> add(String line) {
        text.append(line);
        Literal literal = Literal.ending(line).orElse(null);
        if (literal == null) {
            return Uni.createFrom().item(false);
        }
        if (loggedIn && APPEND.matcher(text).lookingAt()) {
            message = literal;
            return Uni.createFrom().item(false);
        }
        if (literal.size() > literals.bytes() - literalBytes) {
            String tooBig = literals.exceededBy("literals");
            throw literal.synchronizing() ? Rejection.bad(tooBig) : Rejection.bye(tooBig);
        }
        literalBytes += (int) literal.size();
        return invite(literal)
                .chain(() -> connection.input().bytes((int) literal.size()))
                .invoke(bytes -> text.append("\r\n").append(bytes))
                .replaceWith(true);
    }

    private Uni<Void> invite(Literal literal) {
        return literal.synchronizing() ? connection.send(GO_AHEAD) : Unis.done();
    }
}
