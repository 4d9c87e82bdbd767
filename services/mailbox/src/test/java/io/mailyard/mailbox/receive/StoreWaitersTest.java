package io.mailyard.mailbox.receive;

import static io.mailyard.mailbox.store.TestDatabase.DATABASE;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.model.Ids;
import io.smallrye.mutiny.subscription.Cancellable;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class StoreWaitersTest {
    final StoreWaiters waiters = new StoreWaiters(DATABASE);
    final List<String> ids = List.of(Ids.next().toString(), Ids.next().toString());

    @Test
    void aWaitEndsWithTheLastOfItsEmailsThoughPostgreSqlNeverShowsThem() {
        CompletableFuture<Void> wait = waiters.untilStored(ids).subscribeAsCompletionStage();

        waiters.stored(ids.get(0));
        waiters.stored(Ids.next().toString());
        assertThat(wait).isNotDone();
        waiters.stored(ids.get(1));

        assertThat(wait).isCompleted();
        assertThat(waiters.isIdle()).isTrue();
    }

    @Test
    void aWaitThatIsGivenUpLeavesNothingBehind() {
        Cancellable wait = waiters.untilStored(ids).subscribe().with(stored -> {});
        assertThat(waiters.isIdle()).isFalse();

        wait.cancel();

        assertThat(waiters.isIdle()).isTrue();
    }
}
