package io.mailyard.gateway.admission;

import io.mailyard.proto.common.Caller;
import jakarta.enterprise.context.RequestScoped;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What admission learnt about the current request. */
@RequestScoped
public class Call {
    private @Nullable Caller caller;

    public Caller caller() {
        return Objects.requireNonNull(caller, "A public route has no caller");
    }

    void admit(Caller admitted) {
        caller = admitted;
    }
}
