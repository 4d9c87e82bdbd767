package io.mailyard.gateway.admission;

import io.mailyard.proto.common.Caller;
import jakarta.enterprise.context.RequestScoped;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What admission learnt about the current request. */
@RequestScoped
public class Call {
    private @Nullable Pass pass;

    public Pass pass() {
        return Objects.requireNonNull(pass, "A public route has no caller");
    }

    public Caller caller() {
        return pass().caller();
    }

    void admit(Pass admitted) {
        pass = admitted;
    }
}
