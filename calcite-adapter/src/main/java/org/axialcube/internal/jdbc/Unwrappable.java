package org.axialcube.internal.jdbc;

import java.sql.SQLException;
import java.sql.Wrapper;

/** A JDBC object that wraps nothing but itself. */
public abstract class Unwrappable implements Wrapper {
    @Override
    public final <T> T unwrap(Class<T> type) throws SQLException {
        return cast(this, type);
    }

    static <T> T cast(Wrapper object, Class<T> type) throws SQLException {
        if (!type.isInstance(object)) {
            throw SqlExceptions.badArgument("This is not a " + type.getName() + ".");
        }
        return type.cast(object);
    }

    @Override
    public final boolean isWrapperFor(Class<?> type) {
        return type.isInstance(this);
    }
}
