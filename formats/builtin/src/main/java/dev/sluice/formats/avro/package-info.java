/**
 * The Avro source. Records are decoded straight into columns and encoded straight from them, with
 * no generic record in between.
 */
@NullMarked
package dev.sluice.formats.avro;

import org.jspecify.annotations.NullMarked;
