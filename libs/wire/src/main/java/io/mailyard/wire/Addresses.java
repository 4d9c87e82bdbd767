package io.mailyard.wire;

import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.NamedAddress;
import io.mailyard.proto.mail.RecipientStatus;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** An email's addresses as the vendors' APIs list them. */
public final class Addresses {
    private Addresses() {}

    public static List<String> bare(List<NamedAddress> addresses) {
        return addresses.stream().map(NamedAddress::getEmail).toList();
    }

    /** Of a sent email: those in its envelope whom no header names. */
    public static List<String> blindCopies(Email email) {
        EmailContent content = email.getContent();
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        seen.addAll(bare(content.getToList()));
        seen.addAll(bare(content.getCcList()));
        return content.getAbridged()
                ? List.of()
                : email.getRecipientsList().stream()
                        .map(RecipientStatus::getEmail)
                        .filter(seen::add)
                        .toList();
    }
}
