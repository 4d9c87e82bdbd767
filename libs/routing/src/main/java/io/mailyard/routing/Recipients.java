package io.mailyard.routing;

import io.mailyard.proto.common.Plan;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.proto.mail.RecipientOrBuilder;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Facts that follow from a recipient's stamp. */
public final class Recipients {
    /** The archive quota counts what was received in this long. */
    public static final Duration ARCHIVE_WINDOW = Duration.ofDays(7);

    private static final Duration ARCHIVED_AFTER = Duration.ofHours(24);

    private Recipients() {}

    /** The address with its tag, if it has one. */
    public static String tagged(Recipient recipient) {
        return recipient.getTag().isEmpty()
                ? recipient.getAddress()
                : recipient.getAddress().replace("@", "+" + recipient.getTag() + "@");
    }

    /** Whether the mail counts toward its account's archive quota. */
    public static boolean isArchived(RecipientOrBuilder recipient) {
        return !recipient.getAccountId().isEmpty()
                && (!recipient.hasRetentionSeconds() || recipient.getRetentionSeconds() > ARCHIVED_AFTER.toSeconds());
    }

    /** Sets the retention, as far as the stamped plan allows. Null asks to keep the mail until it is deleted. */
    public static Recipient.Builder keptFor(@Nullable Long seconds, Recipient.Builder recipient) {
        if (recipient.hasLongestRetentionSeconds()) {
            return recipient.setRetentionSeconds(Math.min(
                    Objects.requireNonNullElse(seconds, Long.MAX_VALUE), recipient.getLongestRetentionSeconds()));
        }
        return seconds == null ? recipient.clearRetentionSeconds() : recipient.setRetentionSeconds(seconds);
    }

    public static Recipient.Builder limitedBy(Plan plan, Recipient.Builder recipient) {
        if (plan.hasLongestRetentionSeconds()) {
            recipient.setLongestRetentionSeconds(plan.getLongestRetentionSeconds());
        }
        if (plan.hasArchiveBytes()) {
            recipient.setArchiveQuotaBytes(plan.getArchiveBytes());
        }
        return keptFor(recipient.hasRetentionSeconds() ? recipient.getRetentionSeconds() : null, recipient);
    }
}
