// Home Assistant's own client: node official-client.mjs URL TOKEN
// It subscribes and calls an action. Once sensor.round is "last", it prints all its states as JSON.
import * as official from "home-assistant-js-websocket";
import WebSocket from "ws";

globalThis.WebSocket = WebSocket;
const [url, token] = process.argv.slice(2);
const connection = await official.createConnection({ auth: official.createLongLivedTokenAuth(url, token) });
official.subscribeEntities(connection, (states) => {
  if (states["sensor.round"]?.state === "last") {
    process.stdout.write(JSON.stringify(states), () => process.exit());
  }
});
await connection.ping();
await official.callService(connection, "light", "turn_on", {}, { entity_id: "light.ready" });
