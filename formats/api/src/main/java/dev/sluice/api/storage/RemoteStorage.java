package dev.sluice.api.storage;

import java.io.Closeable;

/** The file systems that URLs name. The engine finds an implementation by {@code ServiceLoader}. */
public interface RemoteStorage extends Storage, Closeable {}
