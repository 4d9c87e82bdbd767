package io.mailyard.mailbox.folders;

import io.mailyard.mailbox.store.FolderMessages;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.FlagChange;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** IMAP's rules for a message's flags (RFC 3501 section 2.3.2). */
final class Flags {

    static final String DELETED = "\\Deleted";

    private static final List<String> SYSTEM =
            List.of(FolderMessages.SEEN, "\\Answered", "\\Flagged", DELETED, "\\Draft");
    private static final Pattern KEYWORD = Pattern.compile("[!-~&&[^(){%*\"\\\\\\]]]{1,64}");
    private static final int MAX_COUNT = 32;

    private Flags() {}

    static List<String> changed(List<String> present, FlagChange change, List<String> given) {
        Set<String> flags = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        if (change != FlagChange.FLAG_CHANGE_REPLACE) {
            flags.addAll(present);
        }
        // Only a server sets \Recent, and clients echo it back.
        given.stream()
                .filter(flag -> !flag.equalsIgnoreCase("\\Recent"))
                .map(Flags::spelt)
                .forEach(change == FlagChange.FLAG_CHANGE_REMOVE ? flags::remove : flags::add);
        if (flags.size() > MAX_COUNT) {
            throw Refusal.invalid("A message can have " + MAX_COUNT + " flags.");
        }
        return List.copyOf(flags);
    }

    private static String spelt(String flag) {
        return SYSTEM.stream()
                .filter(flag::equalsIgnoreCase)
                .findFirst()
                .or(() -> Optional.of(flag).filter(KEYWORD.asMatchPredicate()))
                .orElseThrow(() -> Refusal.invalid(
                        "A flag is one of " + String.join(" ", SYSTEM) + ", or a keyword of up to 64 characters."));
    }
}
