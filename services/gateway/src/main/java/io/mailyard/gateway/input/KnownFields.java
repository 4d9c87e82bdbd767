package io.mailyard.gateway.input;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import io.mailyard.model.Refusal;
import io.mailyard.model.Texts;
import io.mailyard.proto.common.Reason;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The fields that a call takes. It refuses an unknown one where ignoring it would give a wrong result.
 *
 * @param fields each with those of the objects inside it, if it has any
 * @param aliases other spellings that are read, each with its field
 */
public record KnownFields(Map<String, KnownFields> fields, Map<String, String> aliases) {
    public static final KnownFields NONE = new KnownFields(Map.of(), Map.of());

    /** Each would change whom a call acts for, or whether mail leaves and to whom, or what a key may do. */
    private static final Set<String> NEVER_IGNORED = Set.of(
            "to",
            "cc",
            "bcc",
            "accountid",
            "userid",
            "onbehalfof",
            "asuser",
            "draft",
            "isdraft",
            "asdraft",
            "saveasdraft",
            "dryrun",
            "sandbox",
            "testmode",
            "sendat",
            "scheduledat",
            "readonly",
            "draftonly",
            "sendmode",
            "requireapproval");

    private static final int LONGEST_NAME_SHOWN = 64;

    /** Those of a record, or of the records in a list, as the mapper reads them. */
    public static KnownFields of(JavaType type, ObjectMapper json) {
        if (type.isCollectionLikeType() || type.hasRawClass(Patch.class)) {
            return of(type.containedType(0), json);
        }
        if (!type.isRecordType() || type.hasRawClass(SendTime.class)) {
            return NONE;
        }
        Map<String, KnownFields> fields = new LinkedHashMap<>();
        Map<String, String> aliases = new HashMap<>();
        for (BeanPropertyDefinition field :
                json.getDeserializationConfig().introspect(type).findProperties()) {
            fields.put(field.getName(), of(field.getPrimaryType(), json));
            Optional.ofNullable(field.getPrimaryMember().getAnnotation(JsonAlias.class))
                    .ifPresent(alias -> List.of(alias.value()).forEach(name -> aliases.put(name, field.getName())));
        }
        return new KnownFields(fields, aliases);
    }

    /**
     * Gives the names of the fields that will be ignored.
     *
     * @param harmless those that are ignored whatever they resemble, such as the fields of the call's own answer
     */
    public List<String> check(JsonNode given, Set<String> harmless) {
        Set<String> ignored = new LinkedHashSet<>();
        check(given, "", harmless, ignored);
        return List.copyOf(ignored);
    }

    /** False, null and an empty value ask for nothing. */
    public static boolean asksForSomething(JsonNode value) {
        return !value.isNull()
                && !(value.isBoolean() && !value.booleanValue())
                && !(value.isContainerNode() ? value.isEmpty() : value.asText().isEmpty());
    }

    public static Refusal refusal(String field, String advice) {
        String shown = shown(field);
        return Refusal.about(
                shown,
                Reason.REASON_UNKNOWN_FIELD,
                "There is no field " + shown + " here. " + advice + " Nothing was done.");
    }

    private void check(JsonNode given, String path, Set<String> harmless, Set<String> ignored) {
        if (given.isArray()) {
            given.forEach(item -> check(item, path, harmless, ignored));
            return;
        }
        for (Map.Entry<String, JsonNode> field : given.properties()) {
            String name = field.getKey();
            KnownFields inner = fields.get(aliases.getOrDefault(name, name));
            if (inner == null) {
                if (!harmless.contains(name) && !field.getValue().isNull()) {
                    checkUnknown(given, path, name);
                }
                ignored.add(shown(path + name));
            } else if (!inner.fields.isEmpty()) {
                inner.check(field.getValue(), path + name + ".", Set.of(), ignored);
            }
        }
    }

    private void checkUnknown(JsonNode given, String path, String name) {
        if (name.length() > LONGEST_NAME_SHOWN) {
            return;
        }
        List<String> absent = fields.keySet().stream()
                .filter(known -> !given.hasNonNull(known))
                .filter(known -> aliases.entrySet().stream()
                        .noneMatch(alias -> alias.getValue().equals(known) && given.has(alias.getKey())))
                .toList();
        Optional<String> meant = NearMisses.meant(name, absent);
        if (meant.isPresent()) {
            throw refusal(path + name, "Use " + path + meant.get() + ".");
        }
        if (NEVER_IGNORED.contains(NearMisses.plain(name)) && asksForSomething(given.get(name))) {
            throw refusal(
                    path + name,
                    "This call cannot do what that field asks for. Leave it out only if you want the call without it.");
        }
    }

    private static String shown(String name) {
        return Texts.start(name, LONGEST_NAME_SHOWN);
    }
}
