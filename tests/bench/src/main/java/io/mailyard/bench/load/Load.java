package io.mailyard.bench.load;

/**
 * One kind of SMTP load.
 *
 * @param spread over many mailboxes, and not into one
 */
public record Load(int connections, SampleMail mail, boolean spread) {
    public static final Load USUAL = new Load(100, SampleMail.SMALL, false);

    public static final Load REALISTIC = new Load(100, SampleMail.WRITTEN, false);
}
