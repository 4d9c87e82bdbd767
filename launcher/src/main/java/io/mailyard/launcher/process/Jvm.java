package io.mailyard.launcher.process;

import io.mailyard.launcher.folder.DataFolder;
import java.nio.file.Path;
import java.util.List;

/** The command for a child JVM, on the launcher's own Java. */
public final class Jvm {

    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /** Code is fast sooner, and never as fast. Without the second option, the JVM would shrink its code cache to a fifth. */
    public static final List<String> QUICK_COMPILER_ONLY =
            List.of("-XX:TieredStopAtLevel=1", "-XX:ReservedCodeCacheSize=240m");

    private Jvm() {}

    public static ProcessBuilder command(DataFolder folder, List<String> arguments) {
        List<String> common = List.of(
                JAVA,
                // A restart mends what a JVM that limps on without memory does not.
                "-XX:+ExitOnOutOfMemoryError",
                // Three times the defaults, at which much code is compiled that only the start runs.
                "-XX:Tier3InvocationThreshold=600",
                "-XX:Tier3MinInvocationThreshold=300",
                "-XX:Tier3CompileThreshold=6000",
                // The interpreter counts branches for the optimising compiler, so that the code of the first minute
                // need not.
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-C1ProfileBranches",
                "-XX:-C1ProfileCheckcasts",
                "-XX:Tier0ProfilingStartPercentage=50",
                // Eight times the defaults, at which the optimising compiler spends a third of the start's processor
                // time on code that only loads classes. Code that is hot under load still gets there.
                "-XX:Tier4InvocationThreshold=40000",
                "-XX:Tier4MinInvocationThreshold=4800",
                "-XX:Tier4CompileThreshold=120000",
                "-XX:Tier4BackEdgeThreshold=320000",
                // With less inlining it is done in about half the time, which on few cores is taken from the mail.
                "-XX:MaxInlineLevel=8",
                "-XX:InlineSmallCode=1000",
                "-XX:FreqInlineSize=120",
                "-Dfile.encoding=UTF-8",
                "-Djava.io.tmpdir=" + folder.scratch());
        ProcessBuilder builder = new ProcessBuilder(Shell.join(common, arguments));
        // By default glibc keeps up to eight arenas a core, and the JIT's freed memory stays resident in each.
        builder.environment().putIfAbsent("MALLOC_ARENA_MAX", "2");
        return builder;
    }
}
