package io.mailyard.mime.encoding;

import java.io.IOException;

/** The uuencode format, which scripts and old gateways still name as a transfer encoding. */
final class UuDecoder extends TransferDecoder {
    private final Runnable onLoss;

    UuDecoder(Lookahead encoded, Runnable onLoss) {
        super(encoded);
        this.onLoss = onLoss;
    }

    @Override
    boolean step() throws IOException {
        int end = encoded.endOfLine(0, STEP);
        String line = encoded.peek(0, end).stripTrailing();
        encoded.advance(end);
        if (line.chars().allMatch(c -> c >= ' ' && c <= '`')) {
            decodeLine(line);
        } else if (!line.startsWith("begin ") && !line.equals("end")) {
            onLoss.run();
        }
        return end > 0;
    }

    private void decodeLine(String line) {
        Sextets sextets = new Sextets();
        int remaining = sextet(line, 0);
        for (int i = 1; remaining > 0; i++) {
            int octet = sextets.add(sextet(line, i));
            if (octet >= 0) {
                emit(octet);
                remaining--;
            }
        }
    }

    /** A space means zero, and spaces at the end of a line are often lost. */
    private static int sextet(String line, int index) {
        return index < line.length() ? (line.charAt(index) - ' ') & 0x3f : 0;
    }
}
