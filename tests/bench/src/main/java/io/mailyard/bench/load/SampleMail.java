package io.mailyard.bench.load;

import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What is sent. The first two are smtp-source's own filler, which compresses well. The others are like real mail. */
public enum SampleMail {
    SMALL(4 << 10),
    LARGE(100 << 10),
    /** Text and HTML, with a code and a link. */
    WRITTEN(4 << 10),
    /** A short text, and a file that cannot be compressed. */
    ATTACHED(100 << 10);

    /** As they stand in the text and the HTML. */
    static final String CODE = "482913";

    static final String SECRET = "8f3a1c";

    private static final List<String> WORDS =
            List.of(("the a of to and in your our with for is on this that from by at "
                            + "account order team week report change number service question detail meeting invoice project address "
                            + "please review send keep find open reply thank update confirm arrive include continue remain welcome "
                            + "new next early ready recent monthly shared whole simple useful today again soon together")
                    .split(" ", -1));

    private static final String HEAD = """
            From: Example Shop <shop@client.test>
            To: <one@mailyard.test>
            Subject: Confirm your address
            MIME-Version: 1.0
            Content-Type: multipart/%s; boundary=part

            --part
            Content-Type: text/plain; charset=utf-8

            Your verification code is 482913. Or open https://client.test/confirm?token=8f3a1c

            """;

    private final int bytes;

    SampleMail(int bytes) {
        this.bytes = bytes;
    }

    public boolean isLarge() {
        return bytes > SMALL.bytes;
    }

    int bytes() {
        return bytes;
    }

    /** The whole mail, with LF for line ends. Empty where smtp-source makes it up. */
    public Optional<String> text() {
        Random random = new Random(1);
        return switch (this) {
            case SMALL, LARGE -> Optional.empty();
            case WRITTEN -> Optional.of(written(() -> WORDS.get(random.nextInt(WORDS.size()))));
            case ATTACHED -> Optional.of(attached(random));
        };
    }

    static String written(Supplier<String> words) {
        StringBuilder text = new StringBuilder(HEAD.formatted("alternative"));
        StringBuilder html = new StringBuilder("""
                --part
                Content-Type: text/html; charset=utf-8

                <html><body><p>Your verification code is <b>482913</b>.
                <a href="https://client.test/confirm?token=8f3a1c">Confirm</a></p>
                """);
        while (text.length() + html.length() < WRITTEN.bytes) {
            String paragraph = Stream.generate(() -> line(words)).limit(3).collect(Collectors.joining("\n")) + ".";
            text.append(paragraph).append("\n\n");
            html.append("<p style=\"margin:0 0 16px\">").append(paragraph).append("</p>\n");
        }
        return text.append(html).append("</body></html>\n--part--\n").toString();
    }

    private String attached(Random random) {
        byte[] file = new byte[bytes / 78 * 57];
        random.nextBytes(file);
        return HEAD.formatted("mixed") + """
                --part
                Content-Type: application/pdf; name=invoice.pdf
                Content-Transfer-Encoding: base64

                """
                + Base64.getMimeEncoder(76, new byte[] {'\n'}).encodeToString(file) + "\n--part--\n";
    }

    private static String line(Supplier<String> words) {
        return Stream.generate(words).limit(11).collect(Collectors.joining(" "));
    }
}
