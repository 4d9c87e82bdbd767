package io.mailyard.documents;

/** A file has no text that can be read. The message says why, to the person who asked. */
public final class UnreadableFileException extends Exception {
    /** Why. */
    public enum Cause {
        ENCRYPTED("The file is encrypted, and cannot be read without its password."),
        SCANNED("The file holds only pictures, as a scan does. Mailyard recognises no text in pictures."),
        DAMAGED("The file is damaged, or is not of the type that its name or Content-Type says."),
        UNSUPPORTED(
                "The file's type is unknown. Mailyard reads PDF, Word, Excel, PowerPoint, HTML, calendars, mail and text."),
        TOO_LARGE("Reading the file takes more time or memory than is allowed, or it unpacks to too much.");

        private final String sentence;

        Cause(String sentence) {
            this.sentence = sentence;
        }
    }

    private final Cause why;

    UnreadableFileException(Cause why) {
        super(why.sentence);
        this.why = why;
    }

    public Cause why() {
        return why;
    }
}
