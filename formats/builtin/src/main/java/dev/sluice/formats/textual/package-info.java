/**
 * What the formats made of text share: codecs, encodings, lines, parse modes and the spelling of
 * values. A file is decoded in one place, so every parser sees valid UTF-8 and nothing else.
 */
@NullMarked
package dev.sluice.formats.textual;

import org.jspecify.annotations.NullMarked;
