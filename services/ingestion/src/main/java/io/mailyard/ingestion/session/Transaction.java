package io.mailyard.ingestion.session;

import io.mailyard.address.Address;
import io.mailyard.proto.mail.Recipient;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One mail's sender and recipients, from MAIL to the end of DATA. */
public final class Transaction {
    private final String sender;
    private final boolean utf8;
    private final Map<Address, Recipient> recipients = new LinkedHashMap<>();

    /** @param sender empty for the null sender */
    public Transaction(String sender, boolean utf8) {
        this.sender = sender;
        this.utf8 = utf8;
    }

    public String sender() {
        return sender;
    }

    /** Whether MAIL had the SMTPUTF8 parameter. */
    public boolean isUtf8() {
        return utf8;
    }

    public boolean has(Address address) {
        return recipients.containsKey(address);
    }

    public void add(Address address, Recipient recipient) {
        recipients.put(address, recipient);
    }

    public int recipientCount() {
        return recipients.size();
    }

    public List<Recipient> recipients() {
        return List.copyOf(recipients.values());
    }

    public Optional<Address> soleRecipient() {
        return recipients.size() == 1 ? recipients.keySet().stream().findFirst() : Optional.empty();
    }
}
