package io.mailyard.mime.encoding;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What senders mean by a charset label, which is what browsers take it for (WHATWG Encoding §4.2). */
final class CharsetLabels {
    static final Charset WESTERN = Charset.forName("windows-1252");

    /** Each line is a JDK charset, then the labels that the JDK lacks or reads as a subset of it. */
    private static final String MEANINGS = """
            UTF-8 unicode-1-1-utf-8 unicode20utf8 x-unicode20utf8 utf8mb4 cp65001
            UTF-16LE utf-16 unicode ucs-2 csunicode iso-10646-ucs-2 unicodefeff
            UTF-16BE unicodefffe
            windows-1252 us-ascii iso-8859-1 ansi
            windows-1254 iso-8859-9
            x-windows-874 tis-620 iso-8859-11 dos-874 cp874
            ISO-8859-6 iso-8859-6-e iso-8859-6-i csiso88596e csiso88596i
            ISO-8859-8 iso-8859-8-e iso-8859-8-i csiso88598e csiso88598i visual logical
            KOI8-R koi
            KOI8-U koi8-ru
            x-MacRoman macintosh mac csmacintosh x-mac-roman
            x-MacUkraine x-mac-ukrainian
            GB18030 gb2312 gbk chinese csgb2312 csiso58gb231280 gb_2312-80 iso-ir-58 x-gbk
            x-MS950-HKSCS big5 cn-big5 x-x-big5
            windows-31j shift_jis cp932
            x-windows-iso2022jp iso-2022-jp cp50220 cp50221
            x-eucJP-Open euc-jp
            x-windows-949 euc-kr cp949 csksc56011987 iso-ir-149 korean ks_c_5601-1989
            """;

    private CharsetLabels() {}

    static @Nullable Charset find(String label) {
        if (label.equalsIgnoreCase("utf-8")) {
            return StandardCharsets.UTF_8;
        }
        return label.isEmpty() ? null : Known.BY_KEY.get(key(label));
    }

    /** Exchange writes its bounces in UTF-7, which the JDK does not have. */
    static boolean isUtf7(String label) {
        return label.endsWith("7") && key(label).endsWith("utf7");
    }

    static String key(String label) {
        StringBuilder key = new StringBuilder();
        label.toLowerCase(Locale.ROOT)
                .chars()
                .filter(Character::isLetterOrDigit)
                .forEach(key::appendCodePoint);
        return key.toString();
    }

    /** Built once, because {@link Charset#forName} searches the class path for every name that it does not know. */
    private static final class Known {
        static final Map<String, Charset> BY_KEY = index();

        private static Map<String, Charset> index() {
            Map<String, Charset> known = new HashMap<>();
            for (Charset charset : Charset.availableCharsets().values()) {
                charset.aliases().forEach(alias -> known.putIfAbsent(key(alias), charset));
                known.put(key(charset.name()), charset);
            }
            for (int page = 1250; page <= 1258; page++) {
                for (String prefix : new String[] {"xcp", "win"}) {
                    known.put(prefix + page, Charset.forName("windows-" + page));
                }
            }
            MEANINGS.lines().map(line -> line.split(" ", -1)).forEach(names -> {
                Charset meant = Charset.forName(names[0]);
                for (String name : names) {
                    Charset subset = known.put(key(name), meant);
                    // The JDK's other names for a subset follow it. One byte order is no subset of the other.
                    if (!names[0].startsWith("UTF-16")) {
                        known.replaceAll((key, charset) -> charset.equals(subset) ? meant : charset);
                    }
                }
            });
            return Map.copyOf(known);
        }
    }
}
