package io.mailyard.launcher.control;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Spells a command for the user to paste.
 *
 * @param script the script as the user called it
 * @param data the folder that the command must name, unless it finds it by itself
 */
public record CommandHints(String script, Optional<Path> data) {
    private static final Pattern PLAIN_WORD = Pattern.compile("[\\w./-]+");

    public String of(String command) {
        return shellWord(script) + " " + command
                + data.map(path -> " --data " + shellWord(path.toString())).orElse("");
    }

    public static String shellWord(String text) {
        return PLAIN_WORD.matcher(text).matches() ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
