package lcdagent.template.builtins;

import static lcdagent.template.builtins.Builtin.Family.DATETIME;
import static lcdagent.template.builtins.Builtin.Family.DICT;
import static lcdagent.template.builtins.Builtin.Family.EACH;
import static lcdagent.template.builtins.Builtin.Family.FALLBACK;
import static lcdagent.template.builtins.Builtin.Family.JSON;
import static lcdagent.template.builtins.Builtin.Family.LIST;
import static lcdagent.template.builtins.Builtin.Family.NUMBER;
import static lcdagent.template.builtins.Builtin.Family.REGEX;
import static lcdagent.template.builtins.Builtin.Family.STR;
import static lcdagent.template.builtins.Builtin.Family.TEXT;
import static lcdagent.template.builtins.Builtin.Family.TIME;
import static lcdagent.template.builtins.Builtin.Kind.DICT_METHOD;
import static lcdagent.template.builtins.Builtin.Kind.FILTER;
import static lcdagent.template.builtins.Builtin.Kind.FUNCTION;
import static lcdagent.template.builtins.Builtin.Kind.LIST_METHOD;
import static lcdagent.template.builtins.Builtin.Kind.LOOP_METHOD;
import static lcdagent.template.builtins.Builtin.Kind.TEST;
import static lcdagent.template.builtins.Builtin.Kind.TEXT_METHOD;
import static lcdagent.template.builtins.Builtin.Kind.TIME_METHOD;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Lists everything that a template can call. A parameter with {@code ?} is optional. {@code *} and {@code **} stand for
 * any further arguments without and with names.
 */
public final class Builtins {
    public static final Map<String, Double> CONSTANTS = Map.of("pi", Math.PI, "tau", Math.TAU, "e", Math.E);

    private static final Map<Builtin.Kind, Map<String, Builtin>> TABLE = new EnumMap<>(Builtin.Kind.class);

    static {
        add(FALLBACK, Set.of(FILTER), """
                default(value, default_value?, boolean?)
                d(value, default_value?, boolean?)
                is_defined(value)""");
        add(FALLBACK, Set.of(FILTER, FUNCTION), "iif(value, if_true?, if_false?, if_none?)");
        add(Builtin.Family.LOOKUP, Set.of(FUNCTION), """
                age(name)
                previous(name)""");
        add(NUMBER, Set.of(FILTER), """
                abs(value)
                round(value, precision?, method?, default?)
                multiply(value, amount, default?)
                add(value, amount, default?)
                filesizeformat(value, binary?)
                si(value, default?, binary?)
                ordinal(value)
                duration(value, default?)""");
        add(NUMBER, Set.of(FILTER, FUNCTION), """
                float(value, default?)
                int(value, default?, base?)
                bool(value, default?)
                bitwise_and(value, other)
                bitwise_or(value, other)
                bitwise_xor(value, other)
                clamp(value, min_value, max_value)
                log(value, base?, default?)
                sqrt(value, default?)
                sin(value, default?)
                cos(value, default?)
                tan(value, default?)
                asin(value, default?)
                acos(value, default?)
                atan(value, default?)
                atan2(value, x?, default?)""");
        add(TEXT, Set.of(FILTER), """
                string(value)
                safe(value)
                upper(value)
                lower(value)
                capitalize(value)
                title(value)
                trim(value, chars?)
                replace(value, old, new, count?)
                center(value, width?)
                truncate(value, length?, killwords?, end?, leeway?)
                wordcount(value)
                striptags(value)
                format(value, *, **)
                ord(value)
                base64_encode(value)
                base64_decode(value)""");
        add(JSON, Set.of(FILTER), """
                from_json(value, default?)
                to_json(value, ensure_ascii?, sort_keys?)
                tojson(value)""");
        add(STR, Set.of(TEXT_METHOD), """
                upper(text)
                lower(text)
                capitalize(text)
                title(text)
                strip(text, chars?)
                lstrip(text, chars?)
                rstrip(text, chars?)
                removeprefix(text, prefix)
                removesuffix(text, suffix)
                replace(text, old, new, count?)
                center(text, width, fill?)
                ljust(text, width, fill?)
                rjust(text, width, fill?)
                zfill(text, width)
                split(text, sep?, maxsplit?)
                rsplit(text, sep?, maxsplit?)
                splitlines(text)
                partition(text, sep)
                rpartition(text, sep)
                join(text, items)
                startswith(text, prefix)
                endswith(text, suffix)
                find(text, sub, start?, end?)
                rfind(text, sub, start?, end?)
                index(text, sub, start?, end?)
                count(text, sub)
                isdigit(text)
                isnumeric(text)
                isalpha(text)
                isalnum(text)
                isspace(text)
                islower(text)
                isupper(text)
                format(text, *, **)""");
        add(REGEX, Set.of(FILTER), """
                regex_match(value, find, ignorecase?)
                regex_search(value, find, ignorecase?)
                regex_replace(value, find, replace?, ignorecase?)
                regex_findall(value, find, ignorecase?)
                regex_findall_index(value, find, index?, ignorecase?)""");
        add(REGEX, Set.of(TEST), """
                match(value, find, ignorecase?)
                search(value, find, ignorecase?)""");
        add(LIST, Set.of(FILTER), """
                length(value)
                count(value)
                list(value)
                first(value)
                last(value)
                reverse(value)
                join(value, d?, attribute?)
                sort(value, reverse?, case_sensitive?, attribute?)
                unique(value, case_sensitive?, attribute?)
                sum(value, attribute?, start?)
                min(value, case_sensitive?, attribute?)
                max(value, case_sensitive?, attribute?)
                groupby(value, attribute, case_sensitive?)
                batch(value, linecount, fill_with?)""");
        add(LIST, Set.of(FILTER, FUNCTION), """
                average(value, *, **)
                median(value, *, **)""");
        add(LIST, Set.of(FUNCTION), """
                min(value, *, **)
                max(value, *, **)
                range(start, stop?, step?)
                zip(value, *)""");
        add(LIST, Set.of(LIST_METHOD), "index(list, item)");
        add(LIST, Set.of(LIST_METHOD), "count(list, item)");
        add(LIST, Set.of(LOOP_METHOD), "cycle(loop, first, *)");
        add(EACH, Set.of(FILTER), """
                map(value, *, **)
                select(value, *)
                reject(value, *)
                selectattr(value, attribute, *)
                rejectattr(value, attribute, *)""");
        add(DICT, Set.of(FILTER), "dictsort(value, case_sensitive?, by?, reverse?)");
        add(DICT, Set.of(FILTER, DICT_METHOD), "items(value)");
        add(DICT, Set.of(DICT_METHOD), """
                get(value, key, default?)
                keys(value)
                values(value)""");
        add(DICT, Set.of(FUNCTION), """
                dict(*, **)
                namespace(*, **)""");
        add(TIME, Set.of(FUNCTION), """
                now()
                utcnow()
                timedelta(days?, seconds?, microseconds?, milliseconds?, minutes?, hours?, weeks?)""");
        add(TIME, Set.of(FILTER, FUNCTION), """
                today_at(value?)
                as_datetime(value, default?)
                as_timestamp(value, default?)
                as_local(value)
                as_timedelta(value)
                strptime(value, format, default?)
                relative_time(value)
                time_since(value, precision?)
                time_until(value, precision?)""");
        add(TIME, Set.of(FILTER), """
                timestamp_custom(value, date_format?, local?, default?)
                timestamp_local(value, default?)
                timestamp_utc(value, default?)""");
        add(DATETIME, Set.of(TIME_METHOD), """
                strftime(time, format)
                isoformat(time, sep?, timespec?)
                timestamp(time)
                date(time)
                time(time)
                weekday(time)
                isoweekday(time)
                isocalendar(time)
                toordinal(time)
                astimezone(time, tz?)
                replace(time, year?, month?, day?, hour?, minute?, second?, microsecond?, tzinfo?)
                total_seconds(time)""");
        add(Builtin.Family.TEST, Set.of(TEST), """
                defined(value)
                undefined(value)
                none(value)
                boolean(value)
                true(value)
                false(value)
                integer(value)
                float(value)
                number(value)
                string(value)
                list(value)
                mapping(value)
                iterable(value)
                sequence(value)
                datetime(value)
                lower(value)
                upper(value)
                odd(value)
                even(value)
                divisibleby(value, num)
                sameas(value, other)
                in(value, other)""");
        for (String name : "eq equalto == ne != lt lessthan < le <= gt greaterthan > ge >=".split(" ", -1)) {
            add(Builtin.Family.TEST, Set.of(TEST), name + "(value, other)");
        }
        add(Builtin.Family.TEST, Set.of(TEST, FILTER), "contains(value, other)");
        add(Builtin.Family.TEST, Set.of(TEST, FILTER, FUNCTION), "is_number(value)");
    }

    private Builtins() {}

    public static @Nullable Builtin find(Builtin.Kind kind, String name) {
        return TABLE.getOrDefault(kind, Map.of()).get(name);
    }

    public static Set<String> names(Builtin.Kind kind) {
        return new TreeSet<>(TABLE.getOrDefault(kind, Map.of()).keySet());
    }

    private static void add(Builtin.Family family, Set<Builtin.Kind> kinds, String signatures) {
        for (String signature : signatures.split("\n", -1)) {
            Builtin builtin = Builtin.of(family, signature);
            for (Builtin.Kind kind : kinds) {
                TABLE.computeIfAbsent(kind, _ -> new HashMap<>()).put(builtin.name(), builtin);
            }
        }
    }
}
