package org.axialcube.internal.server.pgcatalog;

/**
 * What the catalog knows of the connection that reads it.
 *
 * @param user the name that it logged in with
 * @param database the name by which it asked for the database
 */
public record ClientInfo(String user, String database, int processId, boolean mayWrite, Settings settings) {}
