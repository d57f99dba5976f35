package lcdagent.daemon;

import lcdagent.messaging.client.ActionQueue;
import lcdagent.protocol.Gesture;
import lcdagent.screen.controls.Bindings;
import lcdagent.screen.controls.Controls;
import lcdagent.screen.menu.Target;

/** Hands what buttons and menus publish to the connection. */
record ActionOutlet(ActionQueue actions, Bindings bindings) implements Controls.Outlet {
    @Override
    public boolean publish(Target target, String payload) {
        return actions.action(target.topic(), payload, target.retain());
    }

    @Override
    public void report(String button, Gesture gesture) {
        actions.gesture(button, gesture, bindings.onlyReports(button, gesture));
    }
}
