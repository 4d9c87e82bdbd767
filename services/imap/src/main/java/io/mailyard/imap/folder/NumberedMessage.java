package io.mailyard.imap.folder;

import io.mailyard.imap.grammar.Dates;
import io.mailyard.imap.grammar.FetchItem;
import io.mailyard.model.Times;
import io.mailyard.proto.mailbox.FolderMessage;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A message under the sequence number by which one client knows it.
 *
 * @param gone whether it has been deleted, which the client has yet to hear
 */
public record NumberedMessage(int number, FolderMessage message, boolean gone) {
    public static final String SEEN = "\\Seen";
    public static final String DELETED = "\\Deleted";

    public static List<Integer> uidsOf(List<NumberedMessage> entries) {
        return entries.stream().map(NumberedMessage::uid).toList();
    }

    public int uid() {
        return message.getUid();
    }

    public boolean has(String flag) {
        return message.getFlagsList().stream().anyMatch(flag::equalsIgnoreCase);
    }

    public Instant internalDate() {
        return Times.fromProto(message.getInternalDate());
    }

    /** One item of a FETCH response. */
    public String item(FetchItem.Fact fact) {
        return switch (fact) {
            case UID -> "UID " + uid();
            case FLAGS -> "FLAGS (" + String.join(" ", message.getFlagsList()) + ")";
            case INTERNALDATE -> "INTERNALDATE " + Dates.quoted(internalDate());
            case RFC822_SIZE -> "RFC822.SIZE " + message.getSize();
        };
    }

    /** A whole FETCH response. */
    public String response(List<FetchItem.Fact> facts) {
        return facts.stream().map(this::item).collect(Collectors.joining(" ", "* " + number + " FETCH (", ")"));
    }
}
