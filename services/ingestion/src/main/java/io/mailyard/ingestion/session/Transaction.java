package io.mailyard.ingestion.session;

import io.mailyard.address.Address;
import io.mailyard.model.Ids;
import io.mailyard.proto.mail.Recipient;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** One mail's sender and recipients, from MAIL to the end of DATA. */
public final class Transaction {
    private final UUID id = Ids.next();
    private final String sender;
    private final boolean utf8;
    private final Map<Address, String> recipients = new LinkedHashMap<>();
    private final List<Recipient> local = new ArrayList<>();

    /** @param sender empty for the null sender */
    public Transaction(String sender, boolean utf8) {
        this.sender = sender;
        this.utf8 = utf8;
    }

    /** The 250 names it, and the mail log is searched by it. */
    public UUID id() {
        return id;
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

    public void addLocal(Address address, String written, Recipient recipient) {
        recipients.put(address, written);
        local.add(recipient);
    }

    public void addOutside(Address address, String written) {
        recipients.put(address, written);
    }

    public int recipientCount() {
        return recipients.size();
    }

    public List<Recipient> localRecipients() {
        return List.copyOf(local);
    }

    /** Only the recipient's own server may ignore the case of a local part (RFC 5321 section 2.4). */
    public List<String> recipientsAsWritten() {
        return List.copyOf(recipients.values());
    }

    public Optional<Address> soleRecipient() {
        return recipients.size() == 1 ? recipients.keySet().stream().findFirst() : Optional.empty();
    }
}
