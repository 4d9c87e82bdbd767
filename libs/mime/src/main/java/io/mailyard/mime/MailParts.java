package io.mailyard.mime;

import java.io.IOException;
import java.io.InputStream;

/** Streams one leaf of a raw mail. */
public final class MailParts {
    private MailParts() {}

    public static InputStream open(InputStream raw, int part) throws IOException {
        return raw;
    }
}
