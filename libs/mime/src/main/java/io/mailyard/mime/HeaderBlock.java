package io.mailyard.mime;

import java.util.List;

/** The fields of a mail or of a part, unfolded but not decoded. */
public record HeaderBlock(List<Field> fields) {
    /** The value has a char for each byte, because its charset is not known until the body's is. */
    public record Field(String name, String octets) {}

    /** The first value of that name that is not empty, or "". */
    public String first(String name) {
        for (Field field : fields) {
            if (field.name().equalsIgnoreCase(name) && !field.octets().isEmpty()) {
                return field.octets();
            }
        }
        return "";
    }
}
