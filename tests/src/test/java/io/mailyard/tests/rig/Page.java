package io.mailyard.tests.rig;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;

/** A page of the manual. Tests take their commands from it, so that what is printed is what works. */
public record Page(String path) {

    /** The code blocks in this language, in order. */
    public List<String> blocks(String language) {
        try {
            return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
                    .matcher(Files.readString(Project.ROOT.resolve(path)))
                    .results()
                    .map(block -> block.group(1))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
