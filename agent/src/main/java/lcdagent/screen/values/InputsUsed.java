package lcdagent.screen.values;

import java.util.HashMap;
import java.util.Map;
import lcdagent.screen.readings.Update;

/** Records which readings one drawing of the display used, to tell which payloads could change that drawing. */
public final class InputsUsed {
    public static final InputsUsed NONE = new InputsUsed();

    private final Map<TemplateInputs.Question, Object> answers = new HashMap<>();

    InputsUsed() {}

    void note(TemplateInputs.Question question, Object answer) {
        answers.put(question, answer);
    }

    /** Returns a copy of the recorded inputs that any thread may read, and clears the record. */
    InputsUsed take() {
        InputsUsed taken = new InputsUsed();
        taken.answers.putAll(answers);
        answers.clear();
        return taken;
    }

    /**
     * Returns whether these updates could change the drawing. An update cannot if its value was not used, or if it
     * repeats the reading and the drawing did not use the value's age or history.
     */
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
