package io.mailyard.database;

import io.vertx.core.VertxException;
import io.vertx.core.impl.NoStackTraceThrowable;
import io.vertx.pgclient.PgException;
import java.io.IOException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Why a statement failed, as far as it decides what to do next. */
public enum DatabaseFailure {
    /** The same statement can succeed later. */
    OUTAGE,
    /** PostgreSQL will never take these values. */
    BAD_DATA,
    OTHER;

    public static DatabaseFailure of(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            String state = sqlStateOf(cause);
            if (state != null) {
                return ofSqlState(state);
            }
            // The reactive client reports a lost connection and an exhausted pool with Vert.x's general types.
            if (cause instanceof IOException
                    || cause instanceof VertxException
                    || cause instanceof NoStackTraceThrowable) {
                return OUTAGE;
            }
        }
        return OTHER;
    }

    private static @Nullable String sqlStateOf(Throwable failure) {
        if (failure instanceof PgException postgres) {
            return postgres.getSqlState();
        }
        return failure instanceof SQLException hibernate ? hibernate.getSQLState() : null;
    }

    // Appendix A of the PostgreSQL manual. Class 25 includes writing to a standby during a failover.
    private static DatabaseFailure ofSqlState(String state) {
        return switch (state.substring(0, 2)) {
            case "08", "25", "40", "53", "57", "58" -> OUTAGE;
            case "22", "23", "54" -> BAD_DATA;
            default -> OTHER;
        };
    }
}
