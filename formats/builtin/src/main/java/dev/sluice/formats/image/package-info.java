/** The image source: one row for each picture, with its pixels as OpenCV lays them out. */
@NullMarked
package dev.sluice.formats.image;

import org.jspecify.annotations.NullMarked;
