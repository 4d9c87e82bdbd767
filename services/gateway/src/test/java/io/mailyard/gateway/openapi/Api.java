package io.mailyard.gateway.openapi;

import java.util.List;
import java.util.stream.Stream;

/** The APIs that the gateway serves. Each vendor's has a package, and an error body of its own. */
enum Api {
    MOMAIL("MoMail", "api.momail", "MoMailErrors$Body"),
    MYAGENTMAIL("MyAgentMail", "api.myagentmail", "MyAgentMailErrors$Body"),
    INKBOX("Inkbox", "api.inkbox", "InkboxErrors$Body"),
    MAILTO_BOT("MailtoBot", "api.mailtobot", "MailtoBotErrors$Body"),
    AGENTMAIL("AgentMail", "api.agentmail", "AgentMailErrors$Body"),
    V1("", "error", "ErrorAnswers$V1Body");

    /** Starts the names of its components. */
    final String prefix;

    private final String home;
    private final String errorBody;

    Api(String prefix, String home, String errorBody) {
        this.prefix = prefix;
        this.home = "io.mailyard.gateway." + home;
        this.errorBody = errorBody;
    }

    static Api of(Class<?> type) {
        return Stream.of(values())
                .filter(api -> type.getPackageName().equals(api.home))
                .findFirst()
                .orElse(V1);
    }

    List<Class<?>> errorBodies(int status) {
        Class<?> usual = Route.load(home + "." + errorBody);
        if (this == INKBOX && status == 402) {
            return List.of(Route.load(home + ".InkboxErrors$StorageLimitBody"));
        }
        return this == INKBOX && status == 409
                ? List.of(usual, Route.load(home + ".InkboxErrors$DuplicateBody"))
                : List.of(usual);
    }
}
