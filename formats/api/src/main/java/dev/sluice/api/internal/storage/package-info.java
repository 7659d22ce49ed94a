/** Files and folders, wherever they are kept. All file access goes through {@code Storage}. */
@NullMarked
package dev.sluice.api.internal.storage;

import org.jspecify.annotations.NullMarked;
