/**
 * What the agent's network clients share: connecting, TLS, secrets, waits between retries, and the kinds of network
 * failure. This package is not a public API.
 */
@NullMarked
package lcdagent.net;

import org.jspecify.annotations.NullMarked;
