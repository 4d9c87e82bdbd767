package io.mailyard.launcher.config;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Archives of the classes that each JVM loads, which spare it from reading and checking them at every start, and a ready-made database. They fit
 * one build on one Java, and {@code mailyard prepare} makes them.
 *
 * @param folder empty where the user wants no cache
 * @param recording the JVMs write what they load into the folder, and use no archive
 */
public record StartCache(Optional<Path> folder, boolean recording) {
    public static final StartCache NONE = new StartCache(Optional.empty(), false);

    /** The JVMs that have an archive. */
    public enum Program {
        LAUNCHER,
        KAFKA,
        STANDALONE;

        /** From Java 25 on, an archive also holds linked classes and method profiles. The script starts the launcher alike on every Java. */
        private boolean hasProfiles() {
            return this != LAUNCHER && Runtime.version().feature() >= 25;
        }

        private Path file(Path folder, String ending) {
            return folder.resolve(name().toLowerCase(Locale.ROOT) + ending);
        }

        public Path recording(Path folder) {
            return file(folder, hasProfiles() ? ".aotconf" : ".classlist");
        }

        public Path archive(Path folder) {
            return file(folder, hasProfiles() ? ".aot" : ".jsa");
        }

        public List<String> optionsToRecord(Path folder) {
            return hasProfiles()
                    ? portable("-XX:AOTMode=record", "-XX:AOTConfiguration=" + recording(folder))
                    : List.of("-XX:DumpLoadedClassList=" + recording(folder));
        }

        public List<String> optionsToArchive(Path folder) {
            return hasProfiles()
                    ? portable(
                            "-XX:AOTMode=create",
                            "-XX:AOTConfiguration=" + recording(folder),
                            "-XX:AOTCache=" + archive(folder))
                    : List.of(
                            "-Xshare:dump",
                            "-XX:SharedClassListFile=" + recording(folder),
                            "-XX:SharedArchiveFile=" + archive(folder));
        }

        private List<String> optionsToUse(Path folder) {
            // At its own address the archive need not be rewritten, and its pages stay the file's.
            String inPlace = "-XX:ArchiveRelocationMode=0";
            return hasProfiles()
                    ? portable(inPlace, "-XX:AOTCache=" + archive(folder))
                    : List.of("-XX:+UnlockDiagnosticVMOptions", inPlace, "-XX:SharedArchiveFile=" + archive(folder));
        }

        /** An archive would otherwise hold machine code for this processor, and an image runs on others. */
        private static List<String> portable(String... options) {
            return Stream.concat(
                            Stream.of("-XX:+UnlockDiagnosticVMOptions", "-XX:-AOTAdapterCaching"), Stream.of(options))
                    .toList();
        }
    }

    /** As the {@code mailyard} script names it. */
    public static StartCache current() {
        String folder = System.getProperty("mailyard.cache", "none");
        return folder.equals("none")
                ? NONE
                : new StartCache(
                        Optional.of(Path.of(folder).toAbsolutePath()), Boolean.getBoolean("mailyard.recording"));
    }

    public static Path stampIn(Path folder) {
        return folder.resolve("made-for.txt");
    }

    /** It also counts the database's files, of which a cleaner or a careless copy may have dropped some. */
    public static String stampOf(String build, Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(databaseIn(folder))) {
            return build + files.count() + " files\n";
        }
    }

    /** Names this Java and this build. Each build writes both jars anew. */
    public static String buildOf(Installation installation) {
        return Stream.concat(
                        Stream.of(System.getProperty("java.home"), System.getProperty("java.vm.version")),
                        Stream.of(installation.launcher(), installation.application("standalone"))
                                .map(jar -> jar + " " + jar.toFile().length() + " "
                                        + jar.toFile().lastModified() / 1_000))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    /** Whether the user wants a cache, and there is none that fits. */
    public boolean isMissing(Installation installation) {
        try {
            return folder.isPresent()
                    && !recording
                    && !Files.readString(stampIn(folder.get())).equals(stampOf(buildOf(installation), folder.get()));
        } catch (IOException | UncheckedIOException none) {
            return true;
        }
    }

    /** A PostgreSQL data folder with this build's schemas, and nothing in them. */
    public Optional<Path> database() {
        return folder.map(StartCache::databaseIn).filter(Files::isReadable);
    }

    public static Path databaseIn(Path folder) {
        return folder.resolve("empty-database");
    }

    /** Java 25 writes its recording as it ends. */
    public Duration timeToWriteRecording() {
        return recording ? Duration.ofMinutes(3) : Duration.ZERO;
    }

    public List<String> optionsFor(Program program) {
        return folder.map(place -> recording ? program.optionsToRecord(place) : program.optionsToUse(place))
                .orElse(List.of());
    }
}
