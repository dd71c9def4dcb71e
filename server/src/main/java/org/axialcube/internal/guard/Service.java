package org.axialcube.internal.guard;

import org.axialcube.internal.sql.SqlEngine;

/** A database, and the terms on which it is served. */
public record Service(SqlEngine engine, Password password, boolean writable, Limits limits) {}
