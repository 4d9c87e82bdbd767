package io.mailyard.launcher.cli;

import io.mailyard.launcher.failure.UsageException;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. */
final class Values {
    private Values() {}

    static final class PortNumber implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return number(text, 0, 65_535);
        }
    }

    static final class Replicas implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return number(text, 1, 8);
        }
    }

    /** A wait of the API gives at most 50 mails. */
    static final class Skip implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return number(text, 0, 49);
        }
    }

    static final class Folder implements ITypeConverter<Path> {
        @Override
        public Path convert(String text) {
            if (text.isEmpty() || text.startsWith("--")) {
                throw new TypeConversionException("it needs the name of a folder");
            }
            try {
                return Path.of(text);
            } catch (InvalidPathException e) {
                throw new TypeConversionException("Java cannot spell this path in your locale; set LC_ALL=C.UTF-8");
            }
        }
    }

    /** Seconds, unless a unit is given. */
    static final class Time implements ITypeConverter<Duration> {
        private static final Pattern FORM = Pattern.compile("([0-9]{1,6}|[0-9]{0,6}\\.[0-9]{1,9}) ?(ms|s|m|h|)");

        @Override
        public Duration convert(String text) {
            Matcher time = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
            if (!time.matches()) {
                throw new TypeConversionException("it must be a time such as 30, 30s, 500ms or 2m, not '" + text + "'");
            }
            long unitMillis =
                    switch (time.group(2)) {
                        case "ms" -> 1;
                        case "m" -> 60_000;
                        case "h" -> 3_600_000;
                        default -> 1_000;
                    };
            return Duration.ofMillis(new BigDecimal(time.group(1))
                    .multiply(BigDecimal.valueOf(unitMillis))
                    .longValue());
        }
    }

    static String address(String text) {
        if (!text.contains("@")) {
            throw new UsageException("ADDRESS must be an email address, not '" + text + "'");
        }
        return text.strip();
    }

    private static int number(String text, int min, int max) {
        int number = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : -1;
        if (number < min || number > max) {
            throw new TypeConversionException(
                    "it must be a number from " + min + " to " + max + ", not '" + text + "'");
        }
        return number;
    }
}
