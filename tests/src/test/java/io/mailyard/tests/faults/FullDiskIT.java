package io.mailyard.tests.faults;

import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** With no reserve, as when something else fills the disk faster than Mailyard can notice. */
@OnReplicas
class FullDiskIT {
    @Test
    void mailIsDeferredWhileTheDiskIsFullAndFlowsOnceItIsNot() throws IOException {
        Mailyard mailyard = Installations.separate("full-disk", Map.of("MAILYARD_DISK_MIN_FREE", "0"), "--split");
        mailyard.servers().needEmbedded();
        String disk = mailyard.data().toString();
        Programs.need(
                asRoot("mount -t tmpfs -o size=400m,mode=700,uid=$(id -u) tmpfs", disk),
                "the test mounts a small disk, which takes root");
        try (var load = new SteadyLoad(mailyard.start())) {
            load.awaitFlow();

            Path filler = mailyard.data().resolve("filler");
            String large = Mails.withFile(Mails.noise(300_000));
            String small = Mails.withFile(Mails.noise(100_000));
            // Filled again and again, since servers that fail free a little.
            await().during(Duration.ofSeconds(8)).atMost(Duration.ofMinutes(1)).until(() -> {
                Programs.run("sh", "-c", "cat /dev/zero >> \"$0\"", filler.toString());
                return mailyard.offer(Mails.address(), large).startsWith("451")
                        && mailyard.offer(Mails.address(), small).startsWith("451");
            });
            Files.delete(filler);

            load.awaitFlow();
            load.checkStored(mailyard.servers().postgres());
        } finally {
            mailyard.stop();
            Programs.run("cp", "-r", disk + "/logs", disk + ".logs");
            asRoot("umount -l", disk);
        }
    }

    private static boolean asRoot(String command, String path) {
        String script = "$([ \"$(id -u)\" = 0 ] || echo sudo -n) " + command + " \"$0\"";
        return Programs.run("sh", "-c", script, path).status() == 0;
    }
}
