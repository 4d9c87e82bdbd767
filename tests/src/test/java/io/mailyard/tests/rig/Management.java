package io.mailyard.tests.rig;

/** The management port of an installation in one JVM. */
public record Management(Api api) {
    public static Management of(Mailyard mailyard) {
        return new Management(new Api(
                "http://127.0.0.1:" + mailyard.parts("standalone").get(0).port("management"), null));
    }

    public int status(String probe) {
        return api.statusOf("GET", "/q/health/" + probe, "");
    }

    public String scrape() {
        return api.get("/q/metrics").then().statusCode(200).extract().asString();
    }

    /** The series is a name with its labels, as they are written in the answer. */
    public double value(String series) {
        return valueIn(scrape(), series);
    }

    public static double valueIn(String scrape, String series) {
        return scrape.lines()
                .filter(line -> line.startsWith(series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findFirst()
                .orElseThrow(() -> new AssertionError(series + " is not in:\n" + scrape));
    }
}
