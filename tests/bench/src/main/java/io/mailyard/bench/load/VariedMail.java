package io.mailyard.bench.load;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Realistic mails of which no two are alike, for measuring the search index. Its cost follows their different words. */
public final class VariedMail {
    private static final int VOCABULARY = 30_000;
    private static final int TEXTS = 4_000;
    private static final String CONSONANTS = "bcdfghklmnprstvw";
    private static final String VOWELS = "aeio";

    private final List<String> texts;

    // The texts are made beforehand, so that the load takes little time from the server.
    private VariedMail(Stream<String> texts) {
        this.texts = texts.map(text -> text.replace("\n", "\r\n")).toList();
    }

    /** As an application sends them: one text, with a new code and link each time. */
    public static VariedMail fromTemplate() {
        return new VariedMail(SampleMail.WRITTEN.text().stream());
    }

    /** Each has a text of its own, in made-up words, of which some 240 differ. */
    public static VariedMail inOwnWords() {
        Random random = new Random(1);
        return new VariedMail(
                Stream.generate(() -> SampleMail.written(() -> word(random))).limit(TEXTS));
    }

    /** With CRLF for line ends. Its Message-ID, its code and the secret of its link follow from the number. */
    public String mail(long number) {
        Random random = new Random(number);
        return "Message-ID: <" + number + "@" + SmtpClient.HOST + ">\r\n"
                + texts.get(Math.floorMod(number, texts.size()))
                        .replace(SampleMail.CODE, Integer.toString(100_000 + random.nextInt(900_000)))
                        .replace(SampleMail.SECRET, Long.toHexString(random.nextLong()));
    }

    // Zipf's law: the word of rank n comes 1/n times as often as the first. Common words are short.
    private static String word(Random random) {
        StringBuilder word = new StringBuilder();
        int syllables = CONSONANTS.length() * VOWELS.length();
        for (int rank = (int) Math.pow(VOCABULARY, random.nextDouble()); rank > 0; rank /= syllables) {
            word.append(CONSONANTS.charAt(rank % CONSONANTS.length()))
                    .append(VOWELS.charAt(rank / CONSONANTS.length() % VOWELS.length()));
        }
        return word.append('n').toString();
    }
}
