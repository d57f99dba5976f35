/** What several commands share: the option that names the configuration, usage errors, ports and stopping. */
@NullMarked
package lcdagent.cli.common;

import org.jspecify.annotations.NullMarked;
