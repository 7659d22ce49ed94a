/** The {@code xml} source, on Woodstox. No DTD is read, and no entity that one declares. */
@NullMarked
package dev.sluice.formats.xml;

import org.jspecify.annotations.NullMarked;
