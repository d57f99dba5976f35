/** What templates compute with, by Python's rules, and the budget that each operation pays from. */
@NullMarked
package lcdagent.template.data;

import org.jspecify.annotations.NullMarked;
