package io.mailyard.launcher.folder;

import io.mailyard.launcher.config.Settings;
import io.mailyard.launcher.failure.LaunchException;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.Properties;

/** The secrets of one data folder, made on first use. The user's own token and key win, and are never written down. */
public record Secrets(String adminToken, String secretKey, String postgresPassword, String redisPassword) {

    private static final String ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
    private static final SecureRandom RANDOM = new SecureRandom();

    public static Secrets load(DataFolder folder, Settings settings) throws IOException {
        Properties found = read(folder.secretsFile());
        if (found.getProperty("postgres-password", "").isBlank() && Files.exists(folder.postgres())) {
            throw new LaunchException("The database's password is missing from " + folder.secretsFile()
                    + ". Restore that file, or start afresh in another folder with --data DIR.");
        }
        Properties kept = new Properties();
        kept.putAll(found);
        String adminToken = keep(kept, "admin-token", "tm_live_" + random(40));
        // 43 characters of 62 carry 256 bits.
        String secretKey = keep(kept, "secret-key", random(43));
        Secrets secrets = new Secrets(
                settings.get("MAILYARD_ADMIN_TOKEN").orElse(adminToken),
                settings.get("MAILYARD_SECRET_KEY").orElse(secretKey),
                keep(kept, "postgres-password", random(32)),
                keep(kept, "redis-password", random(32)));
        if (!kept.equals(found)) {
            StringWriter text = new StringWriter();
            kept.store(text, "Made by Mailyard. The data in this folder cannot be used without this file.");
            Disk.replacePrivately(folder.secretsFile(), text.toString());
        }
        return secrets;
    }

    /** Whether the folder has a secrets file that Mailyard wrote, which marks a restored backup as a data folder. */
    static boolean areIn(DataFolder folder) throws IOException {
        return read(folder.secretsFile()).stringPropertyNames().containsAll(List.of("admin-token", "secret-key"));
    }

    private static Properties read(Path file) throws IOException {
        Properties properties = new Properties();
        if (Files.exists(file)) {
            try {
                properties.load(new StringReader(Files.readString(file)));
            } catch (IllegalArgumentException e) {
                throw new LaunchException(file + " is not a valid properties file. Mend or restore it.", e);
            }
        }
        return properties;
    }

    private static String keep(Properties kept, String key, String fresh) {
        if (kept.getProperty(key, "").isBlank()) {
            kept.setProperty(key, fresh);
        }
        return kept.getProperty(key);
    }

    private static String random(int length) {
        StringBuilder text = new StringBuilder();
        RANDOM.ints(length, 0, ALPHABET.length()).forEach(index -> text.append(ALPHABET.charAt(index)));
        return text.toString();
    }

    @Override
    public String toString() {
        return "Secrets[hidden]";
    }
}
