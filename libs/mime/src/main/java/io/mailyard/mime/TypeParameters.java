package io.mailyard.mime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The parameters that belong to a file's type, such as the {@code method} that makes a calendar an invitation. */
public final class TypeParameters {
    private static final int MOST = 16;
    private static final int LONGEST_VALUE = 200;

    /** These describe the part of one mail, or are kept apart. */
    private static final Set<String> LEFT_OUT = Set.of("name", "filename", "boundary", "charset");

    private static final Pattern TOKEN = Pattern.compile("[\\w.+-]{1,200}");

    private TypeParameters() {}

    /** Of a type as a caller typed it. */
    public static String of(String contentType) {
        return of(new Parameters(new String(contentType.getBytes(UTF_8), ISO_8859_1)));
    }

    /** Each as {@code ; name=value}, in ASCII that is safe in a header of a mail or of HTTP. */
    static String of(Parameters parameters) {
        return parameters.names().stream()
                .filter(name -> !LEFT_OUT.contains(name)
                        && name.length() <= 40
                        && TOKEN.matcher(name).matches())
                .limit(MOST)
                .map(name -> written(name, parameters.text(name, "")))
                .collect(Collectors.joining());
    }

    private static String written(String name, String value) {
        if (value.isEmpty() || value.getBytes(UTF_8).length > LONGEST_VALUE) {
            return "";
        }
        if (TOKEN.matcher(value).matches()) {
            return "; " + name + "=" + value;
        }
        return value.matches("[ -~&&[^\";\\\\]]+")
                ? "; " + name + "=\"" + value + "\""
                : "; " + name + "*=UTF-8''"
                        + HexFormat.of().withPrefix("%").withUpperCase().formatHex(value.getBytes(UTF_8));
    }
}
