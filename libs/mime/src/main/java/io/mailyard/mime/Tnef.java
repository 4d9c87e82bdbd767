package io.mailyard.mime;

import io.mailyard.mime.encoding.Charsets;
import java.io.ByteArrayInputStream;
import java.net.URLConnection;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The files in Outlook's winmail.dat (MS-OXTNEF). Apache POI reads the format too, but it is far too large a library to
 * run on every mail that is stored.
 */
final class Tnef {
    private static final int SIGNATURE = 0x223e9f78;
    private static final int START_OF_FILE = 0x00069002;
    private static final int SHORT_NAME = 0x00018010;
    private static final int DATA = 0x0006800f;
    private static final int PROPERTIES = 0x00069005;
    private static final int LONG_NAME = 0x3707;
    private static final int MEDIA_TYPE = 0x370e;
    private static final int CONTENT_ID = 0x3712;

    private final ByteBuffer rest;
    private final Faults faults;
    private int files;

    Tnef(byte[] bytes, Faults faults) {
        this.faults = faults;
        rest = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        // The signature and a key of two bytes.
        rest.position(bytes.length >= 6 && rest.getInt(0) == SIGNATURE ? 6 : bytes.length);
    }

    static boolean isOne(PartHeader header) {
        return header.type().endsWith("ms-tnef") || header.filename().equalsIgnoreCase("winmail.dat");
    }

    /** Null after the last. */
    @Nullable
    Leaf next() {
        Map<Integer, String> texts = new HashMap<>();
        ByteBuffer data = null;
        try {
            // An attribute is a level, an id, a length, so many bytes and a checksum. Some writers add a line break.
            while (rest.remaining() > 2 && (data == null || rest.getInt(rest.position() + 1) != START_OF_FILE)) {
                int id = rest.position(rest.position() + 1).getInt();
                ByteBuffer value = take(rest, rest.getInt());
                rest.getShort();
                switch (id) {
                    case START_OF_FILE -> texts.clear();
                    case SHORT_NAME -> texts.putIfAbsent(LONG_NAME, text(value, ""));
                    case DATA -> data = value;
                    case PROPERTIES -> readTexts(value, texts);
                    default -> {}
                }
            }
        } catch (BufferUnderflowException | IllegalArgumentException | IndexOutOfBoundsException damaged) {
            faults.add("A winmail.dat is damaged; some of its files may be missing.");
            rest.position(rest.limit());
        }
        return data == null ? null : leaf(data, texts);
    }

    private Leaf leaf(ByteBuffer data, Map<Integer, String> texts) {
        String name = texts.getOrDefault(LONG_NAME, "");
        String declared =
                texts.getOrDefault(MEDIA_TYPE, Objects.toString(URLConnection.guessContentTypeFromName(name), ""));
        String contentId = texts.getOrDefault(CONTENT_ID, "");
        PartHeader header = new PartHeader(
                PartHeader.type(declared, PartHeader.BINARY), new Parameters(""), "", "attachment", name, contentId);
        int ordinal = files++;
        return new Leaf(
                ordinal,
                "",
                ordinal,
                header,
                new ByteArrayInputStream(data.array(), data.arrayOffset(), data.remaining()));
    }

    /** MS-OXTNEF §2.1.3.4. Each value is padded to four bytes. */
    private static void readTexts(ByteBuffer properties, Map<Integer, String> texts) {
        for (int left = properties.getInt(); left > 0; left--) {
            int tag = properties.getInt();
            int id = tag >>> 16;
            int type = tag & 0xfff;
            if (id >= 0x8000) {
                take(properties, 16);
                padded(properties, properties.getInt() == 0 ? 4 : properties.getInt());
            }
            int size =
                    switch (type) {
                        case 0x0d, 0x1e, 0x1f, 0x102 -> 0;
                        case 0x05, 0x06, 0x07, 0x14, 0x40 -> 8;
                        case 0x48 -> 16;
                        default -> 4;
                    };
            for (int values = size == 0 || (tag & 0x1000) != 0 ? properties.getInt() : 1; values > 0; values--) {
                ByteBuffer value = padded(properties, size == 0 ? properties.getInt() : size);
                if ((type == 0x1e || type == 0x1f) && value.remaining() > 2) {
                    texts.put(id, text(value, type == 0x1f ? "utf-16le" : ""));
                }
            }
        }
    }

    private static String text(ByteBuffer value, String charset) {
        int nul = charset.isEmpty() ? 1 : 2;
        byte[] bytes = new byte[Math.max(0, Math.min(value.remaining() - nul, 2_000))];
        value.get(bytes);
        return HeaderText.oneLine(Charsets.decode(bytes, charset));
    }

    private static ByteBuffer padded(ByteBuffer from, int length) {
        ByteBuffer value = take(from, length);
        from.position(Math.min(from.limit(), from.position() + (-length & 3)));
        return value;
    }

    private static ByteBuffer take(ByteBuffer from, int length) {
        ByteBuffer taken = from.slice(from.position(), length).order(ByteOrder.LITTLE_ENDIAN);
        from.position(from.position() + length);
        return taken;
    }
}
