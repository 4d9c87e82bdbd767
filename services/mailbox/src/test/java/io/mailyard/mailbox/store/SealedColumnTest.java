package io.mailyard.mailbox.store;

import static io.mailyard.async.Unis.await;
import static io.mailyard.mailbox.store.TestDatabase.DATABASE;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.database.Sql;
import io.mailyard.database.keys.SealedColumn;
import io.mailyard.secrets.Sealer;
import io.mailyard.secrets.SecretKey;
import io.mailyard.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** It stands here for the PostgreSQL that these tests have. */
class SealedColumnTest {
    @Test
    void everySecretOfThePreviousKeyIsSealedAnewAndOneOfALostKeyIsNamedAndKept() {
        Sealer old = new Sealer(keys("a", "").derive("test"));
        String lost = new Sealer(keys("x", "").derive("test")).seal("lost");
        List<String> plain =
                IntStream.range(0, 1_001).mapToObj(Integer::toString).toList();
        await(Sql.of("create table public.sealed (name text, secret text)").update(DATABASE));
        await(Sql.of(
                        "insert into public.sealed select 'kept', unnest(?::text[])",
                        Sql.texts(plain.stream().map(old::seal).toList()))
                .add("union all values ('lost', ?), ('none', null)", lost)
                .update(DATABASE));
        SecretKey both = keys("b", "a");
        var column = new SealedColumn("public.sealed", "secret", new Sealer(both.derive("test")), "name");

        assertThat(column.reseal(DATABASE))
                .as("while another replica needs the previous key")
                .isZero();
        both.switchToCurrent();
        assertThat(column.reseal(DATABASE)).isEqualTo(plain.size());

        Sealer current = new Sealer(keys("b", "").derive("test"));
        assertThat(await(Sql.of("select secret from public.sealed where name = 'kept'")
                        .list(DATABASE, row -> current.open(row.getString(0)).orElseThrow())))
                .containsExactlyInAnyOrderElementsOf(plain);
        assertThat(column.unreadable(DATABASE)).containsExactly(new SealedColumn.Secret(lost, "lost"));
    }

    private static SecretKey keys(String current, String previous) {
        return new SecretKey(new Settings(Map.of(
                "MAILYARD_SECRET_KEY", current.repeat(32), "MAILYARD_SECRET_KEY_PREVIOUS", previous.repeat(32))));
    }
}
