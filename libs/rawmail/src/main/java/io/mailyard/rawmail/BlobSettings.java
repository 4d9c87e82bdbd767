package io.mailyard.rawmail;

import io.mailyard.blobs.Bucket;
import io.mailyard.settings.BadSetting;
import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.Optional;

/** Where blobs are kept: in the bucket if there is one, else in the folder. */
@Singleton
public record BlobSettings(Path folder, Optional<Bucket> bucket) {
    @Inject
    public BlobSettings(Settings settings) {
        this(
                Path.of(settings.text("MAILYARD_BLOBS_DIR", "/var/lib/mailyard/blobs")),
                settings.optional("MAILYARD_S3_BUCKET").map(name -> bucket(name, settings)));
    }

    private static Bucket bucket(String name, Settings settings) {
        if (!name.matches("[\\w.-]{3,255}")) {
            throw new BadSetting("MAILYARD_S3_BUCKET", "give the bucket's name alone, with no s3:// and no path.");
        }
        boolean hasLogin = settings.optional("MAILYARD_S3_ACCESS_KEY")
                .or(() -> settings.optional("MAILYARD_S3_SECRET_KEY"))
                .isPresent();
        return new Bucket(
                name,
                settings.text("MAILYARD_S3_PREFIX", "blobs/"),
                settings.text("MAILYARD_S3_REGION", "us-east-1"),
                settings.list("MAILYARD_S3_ENDPOINT", "", Settings::toHttpUrl).stream()
                        .findFirst(),
                hasLogin
                        ? Optional.of(new Bucket.Login(
                                settings.required("MAILYARD_S3_ACCESS_KEY"),
                                settings.required("MAILYARD_S3_SECRET_KEY")))
                        : Optional.empty());
    }
}
