package io.mailyard.mime.mbox;

/** A file is neither an mbox nor a mail. The message says what it seems to be, and what to do. */
public final class NotMailException extends Exception {
    NotMailException(String message) {
        super(message, null, false, false);
    }

    /** The start is the file's first bytes, one character each. */
    static NotMailException of(String start) {
        String advice = "An mbox begins with \"From \", and a mail with a header such as \"Subject:\".";
        if (start.startsWith("PK") || start.startsWith("\u001f\u008b")) {
            advice = "It is compressed. Unpack it, and send each .mbox or .eml in it.";
        } else if (start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")) {
            advice = "It was saved as UTF-16, as PowerShell's > does. Save the bytes unchanged.";
        } else if (start.startsWith("\u00d0\u00cf") || start.startsWith("!BDN")) {
            advice = "It is in Outlook's own format. Save the mail as .eml.";
        } else if (start.startsWith("--") || !start.matches("(?s).*[\r\n].*")) {
            advice = "Send the file's own bytes as the body, as curl --data-binary @FILE does.";
        }
        return new NotMailException("The file is neither an mbox nor an .eml. " + advice);
    }
}
