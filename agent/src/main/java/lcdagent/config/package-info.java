/**
 * Turns the YAML configuration into checked records. This folder has the results, and the readers of the top level and
 * of a display, which call the readers in {@code sections}. This is not a public API.
 */
@NullMarked
package lcdagent.config;

import org.jspecify.annotations.NullMarked;
