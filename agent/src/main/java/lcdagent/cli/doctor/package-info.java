/** The command that tests the attached hardware. */
@NullMarked
package lcdagent.cli.doctor;

import org.jspecify.annotations.NullMarked;
