/**
 * What names stand for: tables, views, paths, served folders, and the sources that read them. It
 * reads the catalog, through a statement's snapshot where a table is concerned, and never changes
 * it: that is for {@code command}.
 */
@NullMarked
package dev.sluice.engine.catalog;

import org.jspecify.annotations.NullMarked;
