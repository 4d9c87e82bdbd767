package io.mailyard.gateway.core.transfer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What became of the mails of a file.
 *
 * @param duplicates the inbox had them already
 * @param skipped their mail program had deleted them
 */
public record ImportResult(long imported, long duplicates, long skipped, List<NotImported> failed) {
    /** The number counts the mails of the file from 1. */
    public record NotImported(long number, @Nullable String messageId, String reason) {}
}
