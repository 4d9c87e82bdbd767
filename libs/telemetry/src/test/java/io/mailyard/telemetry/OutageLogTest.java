package io.mailyard.telemetry;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.mailyard.model.Refusal;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.junit.jupiter.api.Test;

class OutageLogTest {
    @Test
    void theCausesFollowWhatTheCallerIsToldOnOneLine() {
        var refusal = Refusal.unavailable("Storage", new UncheckedIOException("Lost", new IOException("No\r\nroute")));

        assertThat(OutageLog.describe(refusal))
                .isEqualTo("Storage is not available. Try again shortly."
                        + " Cause: java.io.UncheckedIOException: Lost Cause: java.io.IOException: No  route");
        assertThat(Refusal.problemOf(refusal).orElseThrow().getMessage()).doesNotContain("Lost");
    }

    @Test
    void aCallThatGotNoAnswerGivesItsStatus() {
        assertThat(OutageLog.describe(Status.DEADLINE_EXCEEDED.asRuntimeException()))
                .contains("A Mailyard service is not available", "DEADLINE_EXCEEDED");
    }

    @Test
    void aLongCauseIsCut() {
        assertThat(OutageLog.describe(new IOException("x".repeat(5_000)))).hasSizeLessThanOrEqualTo(1_000);
    }
}
