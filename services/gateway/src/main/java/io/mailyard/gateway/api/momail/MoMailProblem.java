package io.mailyard.gateway.api.momail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An error as MoMail words it. Thrown for MoMail's own rules, and made from the core's refusals for the rest. */
final class MoMailProblem extends RuntimeException {
    /** Each code fills in its own few. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    static final class Details {
        public @Nullable Integer minLength;
        public @Nullable Integer actualLength;
        public @Nullable String localPart;
        public @Nullable String emailAddress;
        public @Nullable String domain;
        public @Nullable String domainExpected;
        public @Nullable String domainInRequest;
        public @Nullable String plan;
        public @Nullable Long count;
        public @Nullable Long limit;
        public @Nullable Map<String, List<String>> fieldErrors;
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Fault(String code, String message, @Nullable Details details) {}

    final int status;
    final transient Fault fault;

    MoMailProblem(int status, String code, String message) {
        this(status, new Fault(code, message, null));
    }

    MoMailProblem(int status, String code, String message, Consumer<Details> filling) {
        this(status, new Fault(code, message, filled(filling)));
    }

    private MoMailProblem(int status, Fault fault) {
        super(fault.code(), null, false, false);
        this.status = status;
        this.fault = fault;
    }

    /** The refusals that are about the address; empty for any other failure. */
    static Optional<MoMailProblem> aboutAddress(Throwable failure, String domain, Caller caller) {
        if (failure instanceof MoMailProblem own) {
            return Optional.of(own);
        }
        return Refusal.problemOf(failure).map(problem -> switch (problem.getReason()) {
            case REASON_ADDRESS_TAKEN ->
                new MoMailProblem(409, "EMAIL_TAKEN", problem.getMessage(), d -> d.emailAddress = problem.getSubject());
            case REASON_RESERVED_LOCAL_PART ->
                new MoMailProblem(
                        422, "DISALLOWED_LOCAL", problem.getMessage(), d -> d.localPart = problem.getSubject());
            case REASON_INVALID_DOMAIN, REASON_DOMAIN_NOT_ALLOWED ->
                new MoMailProblem(422, "DOMAIN_NOT_ALLOWED", problem.getMessage(), d -> {
                    d.domain = domain;
                    d.plan = caller.getPlan().getName();
                });
            default -> null;
        });
    }

    private static Details filled(Consumer<Details> filling) {
        Details details = new Details();
        filling.accept(details);
        return details;
    }
}
