package io.mailyard.rawmail;

import io.mailyard.blobs.BlobStore;
import io.mailyard.blobs.FolderBlobStore;
import io.mailyard.blobs.S3BlobStore;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

final class BlobStoreProducer {
    @Produces
    @Singleton
    BlobStore blobStore(BlobSettings settings) {
        return settings.bucket()
                .<BlobStore>map(S3BlobStore::new)
                .orElseGet(() -> new FolderBlobStore(settings.folder()));
    }
}
