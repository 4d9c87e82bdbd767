package io.mailyard.imap.message;

import java.io.IOException;
import java.io.InputStream;

/** The raw bytes of one mail, which can be read any number of times. */
@FunctionalInterface
public interface MailSource {
    /** A new stream at the first byte. The caller closes it. */
    InputStream open() throws IOException;
}
