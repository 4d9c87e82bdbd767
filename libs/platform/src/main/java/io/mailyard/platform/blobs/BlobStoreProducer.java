package io.mailyard.platform.blobs;

import io.mailyard.blobs.BlobStore;
import io.mailyard.platform.settings.Settings;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.nio.file.Path;

final class BlobStoreProducer {
    @Produces
    @Singleton
    BlobStore blobStore() {
        return new BlobStore(Path.of(Settings.environment().text("MAILYARD_BLOBS_DIR", "/var/lib/mailyard/blobs")));
    }
}
