package io.mailyard.routing;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;

/** Local parts, in lower case, that no API hands out. */
@Singleton
public record DisallowedNames(List<String> names) {
    @Inject
    public DisallowedNames(Settings settings) {
        this(settings.list(
                "DISALLOWED_EMAIL_NAME",
                "postmaster,abuse,admin,administrator,hostmaster,webmaster,root,system",
                name -> name.toLowerCase(Locale.ROOT)));
    }

    /** The operator's names are reserved whatever the setting says, since their mail would go to the operator. */
    public boolean isReserved(String localPart) {
        return Operator.NAMES.contains(localPart) || names.contains(localPart);
    }
}
