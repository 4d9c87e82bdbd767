package io.mailyard.mime;

/** One mailbox of an address header. The email is in lower case; an absent field is "". */
public record NamedAddress(String email, String name) {
    static final NamedAddress ABSENT = new NamedAddress("", "");
}
