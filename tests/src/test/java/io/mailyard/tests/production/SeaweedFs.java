package io.mailyard.tests.production;

import io.mailyard.tests.rig.Ports;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.servers.Daemon;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A real S3 server, with the bucket "mail". */
final class SeaweedFs extends Daemon {

    SeaweedFs() {
        super("seaweedfs", Ports.free());
        Programs.need("weed");
        write("s3.json", """
                {"identities": [{"name": "mailyard", "actions": ["Admin", "Read", "Write", "List"],
                                 "credentials": [{"accessKey": "mailyard", "secretKey": "s3-password"}]}]}""");
        List<String> words = new ArrayList<>(List.of(
                "weed",
                "server",
                "-dir=.",
                "-ip=127.0.0.1",
                "-ip.bind=127.0.0.1",
                "-master.telemetry=false",
                "-master.volumeSizeLimitMB=256",
                "-volume.max=50",
                "-s3",
                "-s3.config=s3.json",
                "-s3.port=" + port(),
                "-s3.port.iceberg=0"));
        Stream.of(
                        "master.port",
                        "master.port.grpc",
                        "volume.port",
                        "volume.port.grpc",
                        "filer.port",
                        "filer.port.grpc",
                        "s3.port.grpc")
                .forEach(name -> words.add("-" + name + "=" + Ports.free()));
        begin(new ProcessBuilder(words));
        awaitReady();
        succeed(new ProcessBuilder(
                "curl",
                "--fail",
                "--noproxy",
                "*",
                "-X",
                "PUT",
                "--aws-sigv4",
                "aws:amz:us-east-1:s3",
                "--user",
                "mailyard:s3-password",
                "-H",
                "x-amz-content-sha256: UNSIGNED-PAYLOAD",
                url() + "/mail"));
    }

    Map<String, String> settings() {
        return Map.of(
                "MAILYARD_S3_BUCKET",
                "mail",
                "MAILYARD_S3_ENDPOINT",
                url(),
                "MAILYARD_S3_ACCESS_KEY",
                "mailyard",
                "MAILYARD_S3_SECRET_KEY",
                "s3-password");
    }

    private String url() {
        return "http://127.0.0.1:" + port();
    }
}
