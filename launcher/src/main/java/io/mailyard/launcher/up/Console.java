package io.mailyard.launcher.up;

import io.mailyard.launcher.folder.DataFolder;
import java.io.IOException;
import java.io.PrintStream;

/** Where {@code up} reports to. */
public interface Console {

    void say(String text);

    /** Mail can flow, and the banner has been shown. */
    default void ready(DataFolder folder) throws IOException {}

    /** The reason for an end that the command will report too, for a console that outlives the command's terminal. */
    default void failed(Exception failure) {}

    static Console on(PrintStream terminal) {
        return terminal::println;
    }
}
