package io.mailyard.mime;

import static io.mailyard.mime.Mails.multipart;
import static io.mailyard.mime.Mails.part;

/** Mail that grows by repeating one thing. */
enum Shape {
    PLAIN("Subject: Big\n\n", "Grüße from a line of plain text, about as long as a mailer makes it.\n"),
    HTML(
            part("text/html", ""),
            "<p style='color:#333'>" + "Words of a newsletter. ".repeat(16) + "<a href='https://x.test/a'>More</a>\n"),
    BASE64(
            multipart("mixed", "\nSee the file.", "Content-Transfer-Encoding: base64\n" + part("application/zip", ""))
                    .replace("\n--mixed--\n", ""),
            "QUJD".repeat(19) + "\n"),
    CODES(part("text/html", ""), "<p>Your login code is <b>482913</b>, and your order is 5519023.</p>\n"),
    ACTION_LINKS("Subject: Verify your email\n\n", "Confirm here: https://x.test/verify?token=Xq7Lm2Zp9RtK4vBn\n"),
    NESTED(Mails.nested(100, "\n"), "A line at the bottom of a hundred multiparts, each inside the last.\n"),
    QUOTE_CHAIN("Subject: Re\n\nYes.\n\n", quotes()),
    HTML_QUOTE_CHAIN(
            part("text/html", "Yes."),
            "<blockquote type=cite>On 2 Mar 2026, at 10:00, Ann wrote:<br>".repeat(50)
                    + ("An older sentence. ".repeat(30) + "</blockquote>\n").repeat(50));

    private final String start;
    private final String unit;

    Shape(String start, String unit) {
        this.start = start;
        this.unit = unit;
    }

    byte[] mail(int bytes) {
        return Mails.wire(start + unit.repeat(bytes / Mails.wire(unit).length));
    }

    private static String quotes() {
        StringBuilder chain = new StringBuilder();
        for (int depth = 1; depth <= 50; depth++) {
            String marks = ">".repeat(depth);
            chain.append(marks + " On 2 Mar 2026, at 10:00, Ann wrote:\n" + marks + "> An older sentence.\n");
        }
        return chain.toString();
    }
}
