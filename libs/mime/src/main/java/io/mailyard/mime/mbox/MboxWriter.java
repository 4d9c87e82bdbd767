package io.mailyard.mime.mbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Writes mboxrd (RFC 4155 appendix A, with reversible quoting). A mail's own bytes, line ends included, stay as they are. */
public final class MboxWriter {
    private static final DateTimeFormatter ASCTIME = DateTimeFormatter.ofPattern(
                    "EEE MMM ppd HH:mm:ss uuuu", Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);

    private MboxWriter() {}

    public static void write(MboxEntry entry, Instant stored, InputStream raw, OutputStream out) throws IOException {
        String sender = entry.envelopeFrom().matches("[^\\s\\p{Cc}]{1,320}") ? entry.envelopeFrom() : "MAILER-DAEMON";
        out.write(("From " + sender + " " + ASCTIME.format(stored) + "\n" + entry.fields()).getBytes(UTF_8));
        LineReader lines = new LineReader(raw, false);
        boolean ended = true;
        for (LineReader.Piece piece = lines.next(); piece != null; piece = lines.next()) {
            (piece.looksLikeSeparator() ? piece.withQuotes(piece.quotes() + 1) : piece).writeTo(out);
            ended = piece.endsLine();
        }
        out.write((ended ? "\n" : "\n\n").getBytes(UTF_8));
    }
}
