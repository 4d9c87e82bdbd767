package io.mailyard.mime;

import java.io.IOException;
import java.io.InputStream;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.stream.BodyDescriptor;
import org.apache.james.mime4j.stream.BodyDescriptorBuilder;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.Field;
import org.apache.james.mime4j.stream.MimeConfig;
import org.apache.james.mime4j.stream.MimeTokenStream;
import org.apache.james.mime4j.stream.RawField;
import org.apache.james.mime4j.stream.RecursionMode;
import org.jspecify.annotations.Nullable;

/** One multipart body, which mime4j splits into its preamble, its raw parts and its epilogue. */
final class Multipart {
    private static final String TYPE = "multipart/mixed";
    private static final MimeConfig NO_LIMITS = MimeConfig.custom()
            .setMaxLineLen(-1)
            .setMaxContentLen(-1)
            .setMaxPartCount(-1)
            .build();

    private final MimeTokenStream tokens;

    Multipart(InputStream content, String boundary) {
        tokens = new MimeTokenStream(NO_LIMITS, new KnownBoundary(boundary));
        tokens.setRecursionMode(RecursionMode.M_RAW);
        tokens.parseHeadless(content, TYPE);
    }

    /** Moves on, past whatever is unread of the current piece. */
    EntityState next() throws IOException, MimeException {
        return tokens.next();
    }

    InputStream piece() {
        return tokens.getInputStream();
    }

    /** Hands mime4j the boundary's exact bytes, which would not survive being written as a header and parsed. */
    private record KnownBoundary(String boundary) implements BodyDescriptorBuilder, BodyDescriptor {
        @Override
        public void reset() {}

        @Override
        public Field addField(RawField field) {
            return field;
        }

        @Override
        public BodyDescriptor build() {
            return this;
        }

        @Override
        public BodyDescriptorBuilder newChild() {
            return this;
        }

        @Override
        public String getBoundary() {
            return boundary;
        }

        @Override
        public String getMimeType() {
            return TYPE;
        }

        @Override
        public String getMediaType() {
            return "multipart";
        }

        @Override
        public String getSubType() {
            return "mixed";
        }

        @Override
        public @Nullable String getCharset() {
            return null;
        }

        @Override
        public String getTransferEncoding() {
            return "binary";
        }

        @Override
        public long getContentLength() {
            return -1;
        }
    }
}
