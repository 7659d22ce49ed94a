/** Who may connect: the users file, its password hashes, and the slowing of repeated failures. */
@NullMarked
package dev.sluice.server.auth;

import org.jspecify.annotations.NullMarked;
