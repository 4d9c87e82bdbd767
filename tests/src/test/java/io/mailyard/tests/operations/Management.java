package io.mailyard.tests.operations;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Mailyard;

/** The management port of an installation in one JVM. */
record Management(Api api) {
    static Management of(Mailyard mailyard) {
        return new Management(new Api(
                "http://127.0.0.1:" + mailyard.parts("standalone").get(0).port("management"), null));
    }

    int status(String probe) {
        return api.statusOf("GET", "/q/health/" + probe, "");
    }

    String scrape() {
        return api.get("/q/metrics").then().statusCode(200).extract().asString();
    }

    /** The series is a name with its labels, as they are written in the answer. */
    double value(String series) {
        return valueIn(scrape(), series);
    }

    static double valueIn(String scrape, String series) {
        return scrape.lines()
                .filter(line -> line.startsWith(series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findFirst()
                .orElseThrow(() -> new AssertionError(series + " is not in:\n" + scrape));
    }
}
