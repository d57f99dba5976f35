package lcdagent.screen.values;

import java.util.HashMap;
import java.util.Map;
import lcdagent.screen.readings.Update;

/** What one drawing asked about the values, and so which payloads could change it. */
public final class InputsUsed {
    public static final InputsUsed NONE = new InputsUsed();

    private final Map<TemplateInputs.Question, Object> answers = new HashMap<>();

    InputsUsed() {}

    void note(TemplateInputs.Question question, Object answer) {
        answers.put(question, answer);
    }

    /** Returns what has been noted, as a copy that any thread may read, and starts afresh. */
    InputsUsed take() {
        InputsUsed taken = new InputsUsed();
        taken.answers.putAll(answers);
        answers.clear();
        return taken;
    }

    /** False if the updates are about other values, or repeat readings whose age and history nothing asked for. */
    public boolean isTouchedBy(Map<String, Update> updates) {
        for (Map.Entry<TemplateInputs.Question, Object> asked : answers.entrySet()) {
            Update update = updates.get(asked.getKey().name());
            boolean repeats = update instanceof Update.Reported reported
                    && asked.getKey().kind() == TemplateInputs.Kind.READING
                    && reported.reading().equals(asked.getValue());
            if (update != null && !repeats && !(update instanceof Update.Unrelated)) {
                return true;
            }
        }
        return false;
    }
}
