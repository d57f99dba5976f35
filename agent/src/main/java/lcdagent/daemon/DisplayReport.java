package lcdagent.daemon;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import lcdagent.protocol.Screen;
import lcdagent.protocol.Status;

/** What a display last drew, and its status at that time. */
public record DisplayReport(Status status, Screen screen) {
    JsonObject toJson() {
        JsonObject json = new JsonObject();
        json.add("status", status.toJson());
        json.add("screen", screen.toJson());
        return json;
    }

    static DisplayReport fromJson(JsonElement json) {
        JsonObject object = json.getAsJsonObject();
        return new DisplayReport(Status.fromJson(object.get("status")), Screen.fromJson(object.get("screen")));
    }
}
