package io.mailyard.senders.spf;

import io.mailyard.senders.Result;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A mechanism, and the result if it matches (RFC 7208 sections 4.6.2 and 5).
 *
 * @param argument a domain with its macros, or an address; empty if there is none
 */
record Directive(Result result, Mechanism mechanism, String argument, Prefix prefix) {
    private static final Pattern TERM =
            Pattern.compile("([-+~?]?)([A-Za-z0-9]++)(?::(.+?))?(?:/(0|[1-9]\\d{0,2}))?(?://(0|[1-9]\\d{0,2}))?");

    enum Mechanism {
        ALL,
        INCLUDE,
        A,
        MX,
        PTR,
        IP4,
        IP6,
        EXISTS
    }

    /** How many leading bits must be equal, for each family of address. */
    record Prefix(int ip4, int ip6) {
        static final Prefix WHOLE = new Prefix(32, 128);
    }

    static Directive parse(String term) throws BadRecord {
        Matcher parts = TERM.matcher(term);
        if (!parts.matches()) {
            throw new BadRecord("Not a term");
        }
        Mechanism mechanism = mechanism(parts.group(2));
        String argument = Objects.requireNonNullElse(parts.group(3), "");
        String length = parts.group(4);
        String secondLength = parts.group(5);
        boolean lengths = length != null || secondLength != null;
        boolean valid =
                switch (mechanism) {
                    case ALL -> argument.isEmpty() && !lengths;
                    case INCLUDE, EXISTS -> !argument.isEmpty() && !lengths;
                    case PTR -> !lengths;
                    case A, MX -> true;
                    case IP4 -> secondLength == null && IpLiteral.parse(argument).length == 4;
                    case IP6 -> secondLength == null && IpLiteral.parse(argument).length == 16;
                };
        if (!valid) {
            throw new BadRecord("Wrong arguments for " + mechanism);
        }
        if (!argument.isEmpty() && mechanism != Mechanism.IP4 && mechanism != Mechanism.IP6) {
            Macros.checkDomainSpec(argument);
        }
        Prefix prefix = mechanism == Mechanism.IP6
                ? new Prefix(32, bits(length, 128))
                : new Prefix(bits(length, 32), bits(secondLength, 128));
        return new Directive(qualifier(parts.group(1)), mechanism, argument, prefix);
    }

    private static Mechanism mechanism(String name) throws BadRecord {
        return Arrays.stream(Mechanism.values())
                .filter(known -> known.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new BadRecord("An unknown mechanism"));
    }

    private static int bits(@Nullable String length, int max) throws BadRecord {
        int bits = length == null ? max : Integer.parseInt(length);
        if (bits > max) {
            throw new BadRecord("A prefix longer than the address");
        }
        return bits;
    }

    private static Result qualifier(String sign) {
        return switch (sign) {
            case "-" -> Result.FAIL;
            case "~" -> Result.SOFTFAIL;
            case "?" -> Result.NEUTRAL;
            default -> Result.PASS;
        };
    }
}
