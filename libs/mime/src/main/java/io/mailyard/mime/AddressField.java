package io.mailyard.mime;

import io.mailyard.mime.encoding.Charsets;
import java.util.List;

/** The addresses under one field name as the sender wrote them, with their case and their groups. */
public record AddressField(List<Mailbox> mailboxes, List<Group> groups) {
    /** The email may lack a domain, and is "" where the sender gave only a name. The name is decoded. */
    public record Mailbox(String email, String name) {}

    /** A name for the mailboxes from index {@code from} up to {@code to}. Groups are in order and never overlap. */
    public record Group(String name, int from, int to) {}

    public AddressField {
        mailboxes = List.copyOf(mailboxes);
        groups = List.copyOf(groups);
    }

    /** Reads every field of that name. Raw 8-bit text that is not UTF-8 is taken to be in the body's charset. */
    public static AddressField of(HeaderBlock block, String name, String bodyCharset) {
        AddressList list = new AddressList(new Faults());
        for (HeaderBlock.Field field : block.fields()) {
            if (field.name().equalsIgnoreCase(name)) {
                list.read(Charsets.decode(field.octets(), bodyCharset));
            }
        }
        return list.asWritten();
    }
}
