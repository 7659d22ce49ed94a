/**
 * The Tableau connector, read from the {@code .taco} that the build made. Tableau itself does not
 * run here: the tests fill in its templates and run its scripts as its documentation describes.
 */
package dev.sluice.suite.tableau;
