package io.mailyard.ingestion.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One command (RFC 5321 section 4.1.1).
 *
 * @param verb in upper case
 * @param argument the rest of the line, without white space around it
 * @param fault why the line is no command. The other fields are then empty
 */
public record CommandLine(String verb, String argument, Optional<Fault> fault) {
    /** Without the line's end. The RFC asks for 510, and extensions and UTF-8 need more. */
    public static final int MAX_BYTES = 2_000;

    public enum Fault {
        TOO_LONG,
        NOT_UTF_8,
        BARE_CR
    }

    /** Consumes one line, or nothing if its end is yet to come. A line that is too long is left as it is. */
    public static @Nullable CommandLine take(ByteBuffer input) {
        int start = input.position();
        for (int at = start; at < input.limit(); at++) {
            byte next = input.get(at);
            // Commands typed into netcat end in a bare LF.
            if (next == '\n') {
                input.position(at + 1);
                return parse(input.slice(start, at - start));
            }
            if (at - start >= MAX_BYTES + (next == '\r' ? 1 : 0)) {
                return faulty(Fault.TOO_LONG);
            }
        }
        return null;
    }

    private static CommandLine parse(ByteBuffer bytes) {
        String line;
        try {
            line = UTF_8.newDecoder().decode(bytes).toString().strip();
        } catch (CharacterCodingException e) {
            return faulty(Fault.NOT_UTF_8);
        }
        if (line.indexOf('\r') >= 0) {
            return faulty(Fault.BARE_CR);
        }
        int end = 0;
        while (end < line.length() && !Character.isWhitespace(line.charAt(end))) {
            end++;
        }
        return new CommandLine(
                Ascii.toUpperCase(line.substring(0, end)), line.substring(end).strip(), Optional.empty());
    }

    private static CommandLine faulty(Fault fault) {
        return new CommandLine("", "", Optional.of(fault));
    }
}
