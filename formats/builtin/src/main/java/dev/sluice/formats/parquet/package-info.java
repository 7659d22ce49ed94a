/**
 * The Parquet source. parquet-hadoop frames the pages and keeps footers, indexes and filters, while
 * this package moves the content of pages to and from Arrow vectors a column at a time.
 */
@NullMarked
package dev.sluice.formats.parquet;

import org.jspecify.annotations.NullMarked;
