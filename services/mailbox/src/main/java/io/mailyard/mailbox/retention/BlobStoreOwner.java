package io.mailyard.mailbox.retention;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.async.Unis;
import io.mailyard.blobs.BlobStore;
import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.lifecycle.BackgroundLoop;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Ties the blob store to this database, by a blob that holds the database's id. To any other database every blob would
 * look orphaned, so only the owner may sweep.
 */
@Singleton
final class BlobStoreOwner extends BackgroundLoop {
    /** It is no UUID, so no sweep takes it. */
    private static final String KEY = "mailyard-database";

    private static final int ID_LENGTH = 36;

    private final Database database;
    private final BlobStore blobs;
    private final OrphanSettings settings;

    BlobStoreOwner(Database database, BlobStore blobs, OrphanSettings settings) {
        super("blob-store-owner", Duration.ZERO, Duration.ofMinutes(1));
        this.database = database;
        this.blobs = blobs;
        this.settings = settings;
    }

    @Override
    protected Duration turn() throws IOException {
        claim();
        return Duration.ofDays(1);
    }

    /** Blocks. It takes a store that has no owner. False, with a line in the log, if the store is another database's. */
    synchronized boolean claim() throws IOException {
        String ours = Unis.await(
                Sql.of("select id::text from mailbox.installation").single(database, row -> row.getString(0)));
        Optional<String> owner = read();
        if (owner.filter(ours::equals).isPresent()) {
            return true;
        }
        if (owner.isPresent() && !settings.adoptFor().equalsIgnoreCase(ours)) {
            Log.errorf(
                    "The blob store belongs to another database, so no orphaned blob is removed. Check that"
                            + " MAILYARD_POSTGRES_URL names the right database. To take the store over, and to DELETE every"
                            + " blob that this database does not know, set MAILYARD_BLOBS_ADOPT=%s and restart.",
                    ours);
            return false;
        }
        if (owner.isPresent()) {
            blobs.delete(KEY);
        }
        return write(ours);
    }

    private Optional<String> read() throws IOException {
        try (InputStream mark = blobs.open(KEY)) {
            return Optional.of(new String(mark.readNBytes(ID_LENGTH), UTF_8));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    private boolean write(String id) throws IOException {
        try (BlobStore.Upload mark = blobs.begin()) {
            mark.write(id.getBytes(UTF_8), 0, ID_LENGTH);
            mark.commit(List.of(KEY));
            return true;
        } catch (FileAlreadyExistsException anotherReplicaWasFirst) {
            return read().filter(id::equals).isPresent();
        }
    }
}
