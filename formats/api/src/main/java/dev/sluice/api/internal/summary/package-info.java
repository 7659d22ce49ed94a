/**
 * What the built-in formats tell the planner from a file's footer. Not public: the hints change
 * with the planner. It may use the public packages of this module.
 */
@NullMarked
package dev.sluice.api.internal.summary;

import org.jspecify.annotations.NullMarked;
