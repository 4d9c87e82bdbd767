package io.mailyard.gateway.core.admission;

import io.mailyard.proto.common.Caller;
import jakarta.enterprise.context.RequestScoped;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What admission learnt about the current request. */
@RequestScoped
public class CurrentCaller {
    private @Nullable AdmittedCaller admitted;

    public AdmittedCaller admitted() {
        return Objects.requireNonNull(admitted, "A public route has no caller");
    }

    public Caller caller() {
        return admitted().caller();
    }

    void admit(AdmittedCaller caller) {
        admitted = caller;
    }
}
