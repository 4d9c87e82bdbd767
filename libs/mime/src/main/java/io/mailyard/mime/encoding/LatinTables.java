package io.mailyard.mime.encoding;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parts of ISO 8859 that the JDK lacks: Nordic (10) and Celtic (14). */
final class LatinTables {
    /** Below this byte, every part of ISO 8859 is Latin-1. */
    private static final int FIRST = 0xa1;

    private static final String NORDIC =
            "ĄĒĢĪĨĶ§ĻĐŠŦŽ\u00adŪŊ°ąēģīĩķ·ļđšŧž―ūŋĀÁÂÃÄÅÆĮČÉĘËĖÍÎÏÐ" + "ŅŌÓÔÕÖŨØŲÚÛÜÝÞßāáâãäåæįčéęëėíîïðņōóôõöũøųúûüýþĸ";
    private static final String CELTIC =
            "Ḃḃ£ĊċḊ§Ẁ©ẂḋỲ\u00ad®ŸḞḟĠġṀṁ¶ṖẁṗẃṠỳẄẅṡÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏŴ" + "ÑÒÓÔÕÖṪØÙÚÛÜÝŶßàáâãäåæçèéêëìíîïŵñòóôõöṫøùúûüýŷÿ";
    private static final Map<String, String> BY_KEY =
            Map.of("iso885910", NORDIC, "latin6", NORDIC, "iso885914", CELTIC, "latin8", CELTIC);

    private LatinTables() {}

    /** Null if the label names neither. */
    static @Nullable String decode(byte[] bytes, String label) {
        String table = BY_KEY.get(CharsetLabels.key(label));
        if (table == null) {
            return null;
        }
        char[] text = new char[bytes.length];
        for (int i = 0; i < bytes.length; i++) {
            int octet = bytes[i] & 0xff;
            text[i] = octet < FIRST ? (char) octet : table.charAt(octet - FIRST);
        }
        return new String(text);
    }
}
