package io.mailyard.bench.load;

import io.mailyard.bench.process.Programs;
import io.mailyard.bench.process.WorkFolder;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** HTTP load from wrk. */
public final class Wrk {
    private static final int CONNECTIONS = 64;
    private static final Pattern RATE = Pattern.compile("Requests/sec: +([\\d.]+)");
    private static final Pattern FAULTS = Pattern.compile("(Non-2xx|Socket errors).*");

    private static final String SCRIPT = """
            local requests, last = {}, 0
            function init(args)
              for path in io.lines(args[1]) do requests[#requests + 1] = wrk.format("GET", path) end
            end
            function request()
              last = last % #requests + 1
              return requests[last]
            end
            """;

    private Wrk() {}

    /** Asks for the paths in turn. It fails unless every answer is a success. */
    public static double rate(URI origin, String token, List<String> paths, Duration time, WorkFolder place)
            throws IOException, InterruptedException {
        String output = place.run(List.of(
                Programs.find("wrk", "Debian has it").toString(),
                "--threads=1",
                "--connections=" + CONNECTIONS,
                "--duration=" + Math.max(1, time.toSeconds()),
                "--timeout=30",
                "--header=x-api-token: " + token,
                "--script=" + place.write("read.lua", SCRIPT),
                origin.toString(),
                place.write("paths.txt", String.join("\n", paths)).toString()));
        Matcher rate = RATE.matcher(output);
        if (FAULTS.matcher(output).find() || !rate.find()) {
            throw new IOException("Not every request succeeded. wrk said:\n" + output);
        }
        return Double.parseDouble(rate.group(1));
    }
}
