package io.mailyard.model;

public final class Texts {
    private Texts() {}

    /** At most so many characters of the text. It never cuts a surrogate pair in two. */
    public static String start(String text, int characters) {
        return text.length() <= characters || text.codePointCount(0, text.length()) <= characters
                ? text
                : text.substring(0, text.offsetByCodePoints(0, characters));
    }

    /** As {@code Name <address>}, which can be pasted into a send. The name is quoted where it would split or mislead. */
    public static String mailbox(String name, String address) {
        if (name.isEmpty() || address.isEmpty()) {
            return name + address;
        }
        boolean plain = name.chars().noneMatch(c -> ",;<>@\"\\".indexOf(c) >= 0);
        return (plain ? name : '"' + name.replace("\\", "\\\\").replace("\"", "\\\"") + '"') + " <" + address + ">";
    }

    /** The name that {@link #mailbox} wrote in quotes. The text must begin and end with one. */
    public static String unquoted(String name) {
        return name.substring(1, name.length() - 1).replaceAll("(?s)\\\\(.)", "$1");
    }
}
