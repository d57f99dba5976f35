/** What a URL and Home Assistant's WebSocket share: connecting, starting TLS, and telling why either failed. Internal. */
@NullMarked
package lcdagent.net;

import org.jspecify.annotations.NullMarked;
