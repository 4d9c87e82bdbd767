package io.mailyard.mime.encoding;

import java.io.IOException;

/** RFC 2045 §6.8. It reads on after padding, because some senders encode and pad each line by itself. */
final class Base64Decoder extends TransferDecoder {
    private final Sextets sextets = new Sextets();
    private final Runnable onLoss;
    private boolean padded;

    Base64Decoder(Lookahead encoded, Runnable onLoss) {
        super(encoded);
        this.onLoss = onLoss;
    }

    @Override
    boolean step() throws IOException {
        int next = encoded.read();
        int value = Sextets.valueOf(next);
        if (value >= 0) {
            padded = false;
            int octet = sextets.add(value);
            if (octet >= 0) {
                emit(octet);
            }
        } else if (next == '=') {
            padded = true;
            sextets.reset();
        } else if (padded && next > ' ') {
            // Mailing lists append a plain footer, whose letters would decode to noise.
            if (encoded.peek(2) >= 0) {
                onLoss.run();
            }
            return false;
        }
        return next >= 0;
    }
}
