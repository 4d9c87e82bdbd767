package io.mailyard.launcher.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import javax.management.InstanceNotFoundException;
import org.apache.kafka.common.metrics.JmxReporter;
import org.apache.kafka.common.metrics.KafkaMetricsContext;
import org.apache.kafka.common.metrics.MetricConfig;
import org.apache.kafka.common.metrics.Metrics;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.coordinator.common.runtime.CoordinatorRuntime.CoordinatorState;
import org.apache.kafka.coordinator.group.metrics.GroupCoordinatorRuntimeMetrics;
import org.junit.jupiter.api.Test;

class CoordinatorWatchTest {
    @Test
    void itReadsKafkasOwnMetricAndTellsAFailureFromAStop() throws Exception {
        CoordinatorWatch watch;
        try (var metrics = new Metrics(
                new MetricConfig(), List.of(new JmxReporter()), Time.SYSTEM, new KafkaMetricsContext("kafka.server"))) {
            var coordinator = new GroupCoordinatorRuntimeMetrics(metrics);
            watch = new CoordinatorWatch();

            coordinator.recordPartitionStateChange(CoordinatorState.INITIAL, CoordinatorState.FAILED);

            assertThat(watch.awaitFailure()).isTrue();
        }
        assertThat(watch.awaitFailure()).isFalse();
        assertThatThrownBy(CoordinatorWatch::new).isInstanceOf(InstanceNotFoundException.class);
    }
}
