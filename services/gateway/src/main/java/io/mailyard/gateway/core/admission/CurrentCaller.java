package io.mailyard.gateway.core.admission;

import io.mailyard.model.Callers;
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

    /** For the rest of the request. The workspace must be one that the caller reaches. */
    public void confineTo(String workspaceId) {
        admitted = new AdmittedCaller(
                Callers.confinedTo(workspaceId, caller()), admitted().tokenHash());
    }

    void admit(AdmittedCaller caller) {
        admitted = caller;
    }
}
