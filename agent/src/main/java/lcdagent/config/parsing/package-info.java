/** The machinery that every section of the configuration uses: it parses YAML, reads declared keys and collects mistakes. */
@NullMarked
package lcdagent.config.parsing;

import org.jspecify.annotations.NullMarked;
