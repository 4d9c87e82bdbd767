package io.mailyard.mime;

import io.mailyard.mime.AddressTokens.Kind;
import io.mailyard.mime.AddressTokens.Token;
import io.mailyard.mime.encoding.EncodedWords;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Gathers the mailboxes of address fields (RFC 5322 §3.4), and makes the most of malformed ones.
 *
 * <p>Encoded words are decoded only after the structure is known, so that a name cannot pose as an address.
 */
final class AddressList {
    private static final int MAX_COUNT = 10_000;
    private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[^\\s\"(),:;<>\\[\\]\\\\@]++");

    private final Faults faults;
    private final List<AddressField.Mailbox> addresses = new ArrayList<>();
    private final List<AddressField.Group> groups = new ArrayList<>();
    /** Text before a comma that held no address, as in {@code Doe, Jane <jane@x.test>}. */
    private final StringBuilder nameSoFar = new StringBuilder();

    AddressList(Faults faults) {
        this.faults = faults;
    }

    List<NamedAddress> addresses() {
        return addresses.stream()
                .map(mailbox -> new NamedAddress(mailbox.email().toLowerCase(Locale.ROOT), mailbox.name()))
                .toList();
    }

    AddressField asWritten() {
        return new AddressField(addresses, groups);
    }

    void read(String field) {
        int before = addresses.size();
        int groupsBefore = groups.size();
        readMailboxes(field);
        // Some scripts encode the whole field. With no address in the clear, there is none to impersonate.
        if (addresses.size() == before && field.contains("=?")) {
            nameSoFar.setLength(0);
            groups.subList(groupsBefore, groups.size()).clear();
            readMailboxes(HeaderText.oneLine(EncodedWords.decode(field)));
        }
        endName();
    }

    private void readMailboxes(String field) {
        List<Token> mailbox = new ArrayList<>();
        String group = null;
        int firstMember = 0;
        for (Token token : AddressTokens.of(field)) {
            switch (token.kind()) {
                case ANGLE_ADDRESS -> {
                    if (!token.text().isBlank()) {
                        add(angleAddress(token.text()), phrase(mailbox, 0, mailbox.size()));
                        mailbox.clear();
                    }
                }
                case COLON -> {
                    if (group == null) {
                        group = HeaderText.oneLine(EncodedWords.decode(phrase(mailbox, 0, mailbox.size())));
                        firstMember = addresses.size();
                    }
                    mailbox.add(token);
                }
                case SEPARATOR -> {
                    endBareAddresses(mailbox);
                    // A colon with no semicolon after it is a slip, as in "mailto:a@x.test", and starts no group.
                    if (group != null && token.text().equals(";") && groups.size() < MAX_COUNT) {
                        groups.add(new AddressField.Group(group, firstMember, addresses.size()));
                        group = null;
                    }
                }
                default -> mailbox.add(token);
            }
        }
        endBareAddresses(mailbox);
    }

    /** Takes {@code a@x.test (Name)}, {@code Name a@x.test}, and addresses with only spaces between them. */
    private void endBareAddresses(List<Token> tokens) {
        int unused = 0;
        int start = 0;
        while (start < tokens.size()) {
            int end = start + 1;
            while (end < tokens.size() && isJoined(tokens.get(end - 1), tokens.get(end))) {
                end++;
            }
            List<Token> run = tokens.subList(start, end);
            if (run.stream().anyMatch(AddressList::hasAtSign)) {
                boolean commented = end < tokens.size() && tokens.get(end).kind() == Kind.COMMENT;
                String name = phrase(tokens, unused, start);
                endName();
                add(
                        addressSpec(run),
                        name.isEmpty() && commented ? tokens.get(end).text() : name);
                unused = commented ? end + 1 : end;
            }
            start = end;
        }
        String rest = phrase(tokens, 0, tokens.size());
        if (unused == 0 && tokens.stream().anyMatch(token -> token.kind() != Kind.COMMENT) && !rest.isBlank()) {
            nameSoFar.append(nameSoFar.isEmpty() ? "" : ", ").append(rest);
        }
        tokens.clear();
    }

    /** Keeps a name that no address followed, with an empty email. */
    private void endName() {
        if (nameSoFar.chars().anyMatch(Character::isLetterOrDigit)) {
            add("", "");
        }
        nameSoFar.setLength(0);
    }

    private void add(String email, String name) {
        nameSoFar.append(nameSoFar.isEmpty() || name.isEmpty() ? "" : ", ").append(name);
        if (addresses.size() < MAX_COUNT) {
            addresses.add(new AddressField.Mailbox(
                    HeaderText.oneLine(email), HeaderText.oneLine(EncodedWords.decode(nameSoFar.toString()))));
        } else {
            faults.add("Addresses beyond the first 10,000 of a header were left out.");
        }
        nameSoFar.setLength(0);
    }

    /** The display name. What precedes a colon is the name of a group, and is left out. */
    private static String phrase(List<Token> tokens, int from, int to) {
        StringBuilder name = new StringBuilder();
        for (Token token : tokens.subList(from, to)) {
            name.append(token.spaced() && !name.isEmpty() ? " " : "");
            switch (token.kind()) {
                case COLON -> name.setLength(0);
                case COMMENT -> name.append('(').append(token.text()).append(')');
                default -> name.append(token.text());
            }
        }
        return name.toString();
    }

    private static String angleAddress(String text) {
        List<Token> tokens = AddressTokens.of(text);
        // A source route (RFC 5322 §4.4) or a stray "mailto" ends at a colon.
        int start = tokens.size();
        while (start > 0 && tokens.get(start - 1).kind() != Kind.COLON) {
            start--;
        }
        return addressSpec(tokens.subList(start, tokens.size()));
    }

    private static String addressSpec(List<Token> tokens) {
        StringBuilder address = new StringBuilder();
        for (Token token : tokens) {
            String text = token.text();
            if (token.kind() == Kind.QUOTED
                    && tokens.size() > 1
                    && !NEEDS_NO_QUOTES.matcher(text).matches()) {
                address.append('"')
                        .append(text.replace("\\", "\\\\").replace("\"", "\\\""))
                        .append('"');
            } else if (token.kind() != Kind.COMMENT) {
                address.append(text);
            }
        }
        return address.toString();
    }

    private static boolean isJoined(Token left, Token right) {
        return isText(left)
                && isText(right)
                && (!right.spaced() || left.text().endsWith("@") || right.text().startsWith("@"));
    }

    private static boolean isText(Token token) {
        return token.kind() == Kind.WORD || token.kind() == Kind.QUOTED;
    }

    private static boolean hasAtSign(Token token) {
        String text = token.text();
        return isText(token) && text.contains("@") && !(text.startsWith("=?") && text.endsWith("?="));
    }
}
