package io.mailyard.blobs;

import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;

/**
 * An S3 bucket, and how to reach it.
 *
 * @param endpoint empty for Amazon's own
 * @param login empty for the SDK's usual sources
 */
public record Bucket(String name, String prefix, String region, Optional<URI> endpoint, Optional<Login> login) {
    public record Login(String accessKey, String secretKey) {
        @Override
        public String toString() {
            return accessKey;
        }
    }

    S3Client connect() {
        S3ClientBuilder client = S3Client.builder()
                .region(Region.of(region))
                .credentialsProvider(
                        login.isPresent()
                                ? StaticCredentialsProvider.create(AwsBasicCredentials.create(
                                        login.get().accessKey(), login.get().secretKey()))
                                : DefaultCredentialsProvider.builder().build())
                // A sender is waiting for its 250 or 451.
                .httpClientBuilder(UrlConnectionHttpClient.builder()
                        .connectionTimeout(Duration.ofSeconds(2))
                        .socketTimeout(Duration.ofSeconds(5)))
                .overrideConfiguration(more ->
                        more.retryStrategy(retry -> retry.maxAttempts(2)).apiCallTimeout(Duration.ofSeconds(60)));
        // Other servers have no name for each bucket, and many lack Amazon's newer checksums and chunked signing.
        endpoint.ifPresent(url -> client.endpointOverride(url)
                .serviceConfiguration(s3 -> s3.pathStyleAccessEnabled(true).chunkedEncodingEnabled(false))
                .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED));
        return client.build();
    }
}
