package io.mailyard.model;

import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.ProtoUtils;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.common.Problem;
import io.mailyard.proto.common.Reason;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An expected "no", with a reason that survives the trip over gRPC to the HTTP answer. */
public final class Refusal extends StatusRuntimeException {
    private static final Metadata.Key<Problem> TRAILER =
            Metadata.Key.of("mailyard-problem-bin", ProtoUtils.metadataMarshaller(Problem.getDefaultInstance()));

    public Refusal(Reason reason, String message) {
        this(Problem.newBuilder().setReason(reason).setMessage(message).build());
    }

    public Refusal(Problem problem) {
        this(problem, null);
    }

    private Refusal(Problem problem, @Nullable Throwable cause) {
        super(statusOf(problem).withDescription(problem.getReason().name()).withCause(cause), trailersOf(problem));
    }

    public static Refusal invalid(String message) {
        return new Refusal(Reason.REASON_INVALID_REQUEST, message);
    }

    public static Refusal forbidden(String message) {
        return new Refusal(Reason.REASON_FORBIDDEN, message);
    }

    public static Refusal notFound(String message) {
        return new Refusal(Reason.REASON_NOT_FOUND, message);
    }

    public static Refusal about(String subject, Reason reason, String message) {
        return new Refusal(Problem.newBuilder()
                .setReason(reason)
                .setMessage(message)
                .setSubject(subject)
                .build());
    }

    /** The caller may come back after that many seconds. */
    public static Refusal later(Reason reason, String message, int retryAfterSeconds) {
        return new Refusal(Problem.newBuilder()
                .setReason(reason)
                .setMessage(message)
                .setRetryAfterSeconds(retryAfterSeconds)
                .build());
    }

    /** Things is a plural, such as "tokens". */
    public static Refusal planLimit(Plan plan, long limit, long count, String things) {
        return new Refusal(Problem.newBuilder()
                .setReason(Reason.REASON_PLAN_LIMIT_REACHED)
                .setMessage("The " + plan.getName() + " plan's limit on " + things + " is " + limit + ".")
                .setSubject(plan.getName())
                .setLimit(limit)
                .setCount(count)
                .build());
    }

    /** Refuses one more of something whose cap is a setting. What is there already stays, also above a lowered cap. */
    public static void checkCap(long held, int cap, String holder, String things, String setting) {
        if (held >= cap) {
            throw forbidden(holder + " can have " + cap + " " + things + " (" + setting + ").");
        }
    }

    public static Refusal unavailable(String dependency) {
        return unavailable(dependency, null);
    }

    /** The cause is for this process's log. It does not travel to the caller. */
    public static Refusal unavailable(String dependency, @Nullable Throwable cause) {
        return new Refusal(
                Problem.newBuilder()
                        .setReason(Reason.REASON_UNAVAILABLE)
                        .setMessage(dependency + " is not available. Try again shortly.")
                        .setRetryAfterSeconds(1)
                        .build(),
                cause);
    }

    /** The problem behind a failure, whether it was raised here or in another service. Empty for a bug. */
    public static Optional<Problem> problemOf(Throwable failure) {
        if (!(failure instanceof StatusRuntimeException rpc)) {
            return Optional.empty();
        }
        Metadata trailers = rpc.getTrailers();
        Problem problem = trailers == null ? null : trailers.get(TRAILER);
        if (problem != null) {
            return Optional.of(problem);
        }
        return switch (rpc.getStatus().getCode()) {
            case UNAVAILABLE, DEADLINE_EXCEEDED, CANCELLED -> problemOf(unavailable("A Mailyard service"));
            default -> Optional.empty();
        };
    }

    public static boolean is(Reason reason, Throwable failure) {
        return problemOf(failure).filter(p -> p.getReason() == reason).isPresent();
    }

    /** Refusals are answers, and common: they carry no stack trace. */
    @Override
    public synchronized Throwable fillInStackTrace() {
        return this;
    }

    private static Status statusOf(Problem problem) {
        return problem.getReason() == Reason.REASON_UNAVAILABLE ? Status.UNAVAILABLE : Status.FAILED_PRECONDITION;
    }

    private static Metadata trailersOf(Problem problem) {
        Metadata trailers = new Metadata();
        trailers.put(TRAILER, problem);
        return trailers;
    }
}
