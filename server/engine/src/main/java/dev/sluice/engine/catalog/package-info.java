/** What names stand for: tables, views, paths, served folders, and the sources that read them. */
@NullMarked
package dev.sluice.engine.catalog;

import org.jspecify.annotations.NullMarked;
