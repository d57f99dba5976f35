/** This package holds the values that templates compute with, Python's rules for them, and the budget of a run. */
@NullMarked
package lcdagent.template.data;

import org.jspecify.annotations.NullMarked;
