package io.mailyard.database.keys;

import java.util.List;

/** A bean of each service that stores sealed secrets. */
public interface StoredSecrets {
    /** A column that another is copied from comes before that one. */
    List<SealedColumn> columns();

    /** What the operator can do about one that cannot be read. */
    String advice();

    /** May block. The key of these is lost for good. */
    default void giveUp(List<SealedColumn.Secret> unreadable) {}
}
