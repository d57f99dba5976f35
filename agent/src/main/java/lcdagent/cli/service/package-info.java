/** Runs a command with the installed service's rights, and says how to give the service what it lacks. */
@NullMarked
package lcdagent.cli.service;

import org.jspecify.annotations.NullMarked;
