package io.mailyard.launcher.process;

import io.mailyard.launcher.port.Port;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A real process made of a shell script, which is ready once it has made the file named by {@code $READY}. */
record ScriptProgram(ProcessName name, Tier tier, Path folder, String setUp, String script) implements Program {

    @Override
    public Map<Port, Integer> ports() {
        return Map.of();
    }

    @Override
    public ProcessBuilder prepare(Steps steps) throws IOException, InterruptedException {
        if (!setUp.isEmpty()) {
            steps.run(shell(setUp));
        }
        return shell(script);
    }

    private ProcessBuilder shell(String text) {
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", text).directory(folder.toFile());
        builder.environment().put("READY", name + ".ready");
        return builder;
    }

    @Override
    public boolean isReady() {
        return Files.exists(folder.resolve(name + ".ready"));
    }
}
