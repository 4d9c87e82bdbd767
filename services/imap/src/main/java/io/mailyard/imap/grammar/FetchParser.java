package io.mailyard.imap.grammar;

import io.mailyard.imap.grammar.FetchItem.Bytes;
import io.mailyard.imap.grammar.FetchItem.Fact;
import io.mailyard.imap.grammar.FetchItem.Outline;
import io.mailyard.imap.grammar.FetchItem.Window;
import io.mailyard.imap.message.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads the items of FETCH. */
final class FetchParser {
    private final Cursor in;

    FetchParser(Cursor in) {
        this.in = in;
    }

    /** The RFC keeps macros out of parentheses, but clients put them there. */
    List<FetchItem> items() {
        List<List<FetchItem>> groups = in.sees('(') ? in.list(this::group) : List.of(group());
        return groups.stream().flatMap(List::stream).distinct().toList();
    }

    private List<FetchItem> group() {
        String name = in.keyword();
        return switch (name) {
            case "FAST" -> List.of(Fact.FLAGS, Fact.INTERNALDATE, Fact.RFC822_SIZE);
            case "ALL" -> List.of(Fact.FLAGS, Fact.INTERNALDATE, Fact.RFC822_SIZE, Outline.ENVELOPE);
            case "FULL" -> List.of(Fact.FLAGS, Fact.INTERNALDATE, Fact.RFC822_SIZE, Outline.ENVELOPE, Outline.BODY);
            default -> List.of(item(name));
        };
    }

    private FetchItem item(String name) {
        return switch (name) {
            case "UID" -> Fact.UID;
            case "FLAGS" -> Fact.FLAGS;
            case "INTERNALDATE" -> Fact.INTERNALDATE;
            case "RFC822.SIZE" -> Fact.RFC822_SIZE;
            case "ENVELOPE" -> Outline.ENVELOPE;
            case "BODYSTRUCTURE" -> Outline.BODYSTRUCTURE;
            case "BODY" -> in.sees('[') ? section(false) : Outline.BODY;
            case "BODY.PEEK" -> section(true);
            case "RFC822" -> alias(name, Section.Kind.WHOLE, false);
            case "RFC822.HEADER" -> alias(name, Section.Kind.HEADER, true);
            case "RFC822.TEXT" -> alias(name, Section.Kind.TEXT, false);
            default -> throw in.expected("an item that can be fetched");
        };
    }

    private static Bytes alias(String name, Section.Kind kind, boolean peek) {
        return new Bytes(name, new Section(List.of(), kind, List.of()), peek, Optional.empty());
    }

    private Bytes section(boolean peek) {
        in.expect("[");
        List<Integer> part = new ArrayList<>();
        List<String> words = new ArrayList<>();
        boolean more = !in.sees(']');
        while (more && in.seesDigit()) {
            long number = in.positiveNumber();
            part.add((int) Math.min(number, Integer.MAX_VALUE));
            words.add(Long.toString(number));
            more = in.skips(".");
        }
        Section.Kind kind = Section.Kind.WHOLE;
        if (more) {
            String word = in.keyword();
            words.add(word);
            kind = kind(word, !part.isEmpty());
        }
        String label = String.join(".", words);
        List<String> fields = List.of();
        if (kind == Section.Kind.HEADER_FIELDS || kind == Section.Kind.HEADER_FIELDS_NOT) {
            fields = in.space().list(this::fieldName);
            label += fields.stream().map(FetchParser::written).collect(Collectors.joining(" ", " (", ")"));
        }
        Optional<Window> window = in.expect("]").sees('<') ? Optional.of(window()) : Optional.empty();
        String origin = window.map(asked -> "<" + asked.offset() + ">").orElse("");
        return new Bytes("BODY[" + label + "]" + origin, new Section(part, kind, fields), peek, window);
    }

    private Section.Kind kind(String word, boolean ofPart) {
        if (ofPart && word.equals("MIME")) {
            return Section.Kind.MIME;
        }
        return switch (word) {
            case "HEADER" -> Section.Kind.HEADER;
            case "HEADER.FIELDS" -> Section.Kind.HEADER_FIELDS;
            case "HEADER.FIELDS.NOT" -> Section.Kind.HEADER_FIELDS_NOT;
            case "TEXT" -> Section.Kind.TEXT;
            default -> throw in.expected("HEADER, HEADER.FIELDS, HEADER.FIELDS.NOT, TEXT, or MIME after a part");
        };
    }

    private String fieldName() {
        String name = in.astring();
        if (name.isEmpty() || !name.chars().allMatch(c -> c > ' ' && c < 0x7F)) {
            throw in.expected("a header's name");
        }
        return name;
    }

    private static String written(String name) {
        return name.chars().allMatch(Cursor::isAtomChar)
                ? name
                : '"' + name.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    private Window window() {
        Window window = new Window(in.expect("<").number(), in.expect(".").positiveNumber());
        in.expect(">");
        return window;
    }
}
