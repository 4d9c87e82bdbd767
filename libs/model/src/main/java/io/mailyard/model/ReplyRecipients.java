package io.mailyard.model;

import io.mailyard.address.Address;
import io.mailyard.address.AddressException;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.NamedAddress;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Whom an answer to an email goes to when its writer names nobody. */
public final class ReplyRecipients {
    private ReplyRecipients() {}

    /** Only a note to oneself is answered to oneself. */
    public static List<NamedAddress> to(Email email, Set<String> ownAddresses) {
        EmailContent content = email.getContent();
        boolean sent = email.getSummary().getOutgoing();
        List<NamedAddress> author = sent
                ? content.getToList()
                : content.getReplyToCount() > 0 ? content.getReplyToList() : List.of(from(email));
        List<NamedAddress> others = others(author.stream(), ownAddresses).toList();
        return others.isEmpty()
                ? others(sent ? author.stream() : Stream.of(from(email)), Set.of())
                        .toList()
                : others;
    }

    /** Of an answer to all: the email's other recipients, but for those that the answer names already. */
    public static List<NamedAddress> cc(Email email, Set<String> ownAddresses, List<String> alreadyNamed) {
        Set<String> named = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        named.addAll(alreadyNamed);
        EmailContent content = email.getContent();
        return others(Stream.concat(content.getToList().stream(), content.getCcList().stream()), ownAddresses)
                .filter(other -> named.add(other.getEmail()))
                .toList();
    }

    public static NamedAddress from(Email email) {
        return NamedAddress.newBuilder()
                .setEmail(email.getSummary().getFromEmail())
                .setName(email.getSummary().getFromName())
                .build();
    }

    // Headers are full of names such as "root" that nobody can write to.
    private static Stream<NamedAddress> others(Stream<NamedAddress> addresses, Set<String> own) {
        return addresses.filter(address -> {
            try {
                return !own.contains(Address.parse(address.getEmail()).base());
            } catch (AddressException unusable) {
                return false;
            }
        });
    }
}
