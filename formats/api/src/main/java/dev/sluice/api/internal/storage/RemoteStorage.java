package dev.sluice.api.internal.storage;

import java.io.Closeable;

/** The file systems that URLs name. The engine finds an implementation by {@code ServiceLoader}. */
public interface RemoteStorage extends Storage, Closeable {}
