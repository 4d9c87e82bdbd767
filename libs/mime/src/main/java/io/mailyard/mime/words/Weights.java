package io.mailyard.mime.words;

import java.util.HashMap;
import java.util.Map;

/** The points of each clue, from a file with a line such as "+31 stands alone" for each. Other clues count nothing. */
public final class Weights {
    private final Map<String, Integer> points = new HashMap<>();

    public Weights(Class<?> beside, String file) {
        for (String line : DataFile.lines(beside, file)) {
            int space = line.indexOf(' ');
            points.put(line.substring(space + 1), Integer.parseInt(line.substring(0, space)));
        }
    }

    /** Above 0 means yes. */
    public int sum(Clues clues) {
        int sum = 0;
        for (String name : clues.names()) {
            sum += points.getOrDefault(name, 0);
        }
        return sum;
    }
}
