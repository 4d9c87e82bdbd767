package io.mailyard.launcher.process;

/** Names a child: {@code kafka}, {@code gateway}, or {@code gateway-2} for a later replica. */
public record ProcessName(String program, int replica) {

    public ProcessName(String program) {
        this(program, 1);
    }

    @Override
    public String toString() {
        return replica == 1 ? program : program + "-" + replica;
    }
}
