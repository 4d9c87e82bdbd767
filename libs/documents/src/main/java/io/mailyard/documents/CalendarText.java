package io.mailyard.documents;

import io.mailyard.documents.UnreadableFileException.Cause;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An iCalendar file (RFC 5545) as labelled lines. What only a calendar program needs is left out. */
final class CalendarText {
    private static final Map<String, String> LABELS = Map.ofEntries(
            Map.entry("METHOD", "Method"),
            Map.entry("SUMMARY", "Title"),
            Map.entry("DTSTART", "Start"),
            Map.entry("DTEND", "End"),
            Map.entry("DUE", "Due"),
            Map.entry("DURATION", "Duration"),
            Map.entry("RRULE", "Repeats"),
            Map.entry("EXDATE", "Except"),
            Map.entry("LOCATION", "Location"),
            Map.entry("URL", "URL"),
            Map.entry("STATUS", "Status"),
            Map.entry("ORGANIZER", "Organizer"),
            Map.entry("ATTENDEE", "Attendee"),
            Map.entry("COMMENT", "Comment"),
            Map.entry("DESCRIPTION", "Description"));
    private static final Set<String> TIMES = Set.of("DTSTART", "DTEND", "DUE", "EXDATE");
    private static final Set<String> SKIPPED = Set.of("VTIMEZONE", "VALARM");
    private static final Pattern FOLD = Pattern.compile("\\r?\\n[ \\t]");
    private static final Pattern PROPERTY =
            Pattern.compile("([\\w-]++)((?:[^:\"]++|\"[^\"]*+\")*+):(.*+)", Pattern.DOTALL);
    private static final Pattern ESCAPE = Pattern.compile("\\\\([nN,;\\\\])");
    private static final Pattern TIME = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)(?:T(\\d\\d)(\\d\\d)\\d\\d(Z?))?");

    private CalendarText() {}

    static String of(String calendar) throws UnreadableFileException {
        StringBuilder text = new StringBuilder();
        boolean skipping = false;
        for (String line : FOLD.matcher(calendar).replaceAll("").lines().toList()) {
            Matcher property = PROPERTY.matcher(line);
            if (!property.matches()) {
                continue;
            }
            String name = property.group(1).toUpperCase(Locale.ROOT);
            String value = property.group(3).stripTrailing();
            if ((name.equals("BEGIN") || name.equals("END")) && SKIPPED.contains(value.toUpperCase(Locale.ROOT))) {
                skipping = name.equals("BEGIN");
            } else if (!skipping && name.equals("BEGIN") && !text.isEmpty()) {
                text.append('\n');
            } else if (!skipping && LABELS.containsKey(name) && !value.isEmpty()) {
                text.append(LABELS.get(name) + ": " + shown(name, property.group(2), value) + "\n");
            }
        }
        if (text.isEmpty()) {
            throw new UnreadableFileException(Cause.DAMAGED);
        }
        return text.toString();
    }

    private static String shown(String name, String parameters, String value) {
        if (TIMES.contains(name)) {
            return (TIME.matcher(value).replaceAll(CalendarText::time) + " " + parameter("TZID", parameters)).strip();
        }
        if (name.equals("ORGANIZER") || name.equals("ATTENDEE")) {
            String answer = parameter("PARTSTAT", parameters).toLowerCase(Locale.ROOT);
            return (parameter("CN", parameters) + " <" + value.replaceFirst("(?i)^mailto:", "") + ">").strip()
                    + (answer.isEmpty() ? "" : " (" + answer + ")");
        }
        return ESCAPE.matcher(value)
                .replaceAll(escape ->
                        escape.group(1).equalsIgnoreCase("n") ? "\n" : Matcher.quoteReplacement(escape.group(1)));
    }

    private static String time(MatchResult time) {
        return "$1-$2-$3"
                + (time.group(4) == null ? "" : " $4:$5" + (time.group(6).isEmpty() ? "" : " UTC"));
    }

    private static String parameter(String name, String parameters) {
        Matcher found =
                Pattern.compile("(?i);" + name + "=(\"[^\"]*+\"|[^;]*+)").matcher(parameters);
        return found.find() ? found.group(1).replace("\"", "") : "";
    }
}
