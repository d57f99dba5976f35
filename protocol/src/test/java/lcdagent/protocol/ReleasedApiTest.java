package lcdagent.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Programs that were built on a release keep working. Each line of {@code released-api.txt} is a fact that such a
 * program may rely on, so the library may gain facts but never lose one. At a release, copy {@code target/api.txt}
 * over that file.
 */
class ReleasedApiTest {
    private static final Path RELEASED = Path.of("src/test/resources/released-api.txt");
    private static final Path CLASSES = Path.of("target/classes/lcdagent/protocol");
    private static final int JAVA_17 = 61;

    @Test
    void keepsAllThatWasReleased() throws Exception {
        Set<String> facts = new TreeSet<>();
        for (Path file : classFiles()) {
            String name = file.getFileName().toString().replace(".class", "");
            describe(Class.forName("lcdagent.protocol." + name), facts);
        }
        Files.write(Path.of("target/api.txt"), facts);

        List<String> released = Files.readAllLines(RELEASED);
        assertThat(released).isNotEmpty();
        assertThat(released.stream().filter(fact -> !facts.contains(fact)))
                .as("released API that is gone or changed; put it back beside the new")
                .isEmpty();
    }

    @Test
    void loadsOnJava17() throws IOException {
        for (Path file : classFiles()) {
            try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
                in.skipNBytes(6); // the magic number and the minor version
                assertThat(in.readUnsignedShort()).as("version of %s", file).isEqualTo(JAVA_17);
            }
        }
    }

    private static List<Path> classFiles() throws IOException {
        try (Stream<Path> files = Files.list(CLASSES)) {
            return files.filter(file -> file.toString().endsWith(".class")).toList();
        }
    }

    private static void describe(Class<?> type, Set<String> facts) throws IllegalAccessException {
        if (!isPublic(type)) {
            return;
        }
        Stream.Builder<String> own = Stream.builder();
        own.add(type.isInterface() ? "is an interface" : "is a class");
        supertypes(type).forEach(parent -> own.add("is a " + parent.getTypeName()));
        List<Method> methods = Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
                .filter(method -> isApi(method) && method.getDeclaringClass().getPackage() == type.getPackage())
                .toList();
        if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed()) {
            own.add("can be extended by implementing " + having(Modifier.ABSTRACT, methods));
            own.add("can be extended, overriding all but " + having(Modifier.FINAL, methods));
        }
        for (Method method : methods) {
            // Where a method is declared, and whether it has a body, is nothing to its callers.
            own.add(method.toGenericString()
                    .replace(method.getDeclaringClass().getName() + "." + method.getName(), method.getName())
                    .replaceAll("\\b(final|abstract|default|synchronized) ", ""));
        }
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isApi(constructor) && !Modifier.isAbstract(type.getModifiers())) {
                own.add(constructor.toGenericString());
            }
        }
        for (Field field : type.getFields()) {
            own.add(field.toGenericString().replace(type.getName() + ".", "") + constant(field));
        }
        own.build().forEach(fact -> facts.add(brief(type.getName() + ": " + fact)));
    }

    /** The compiler copies a constant's value into its users. */
    private static String constant(Field field) throws IllegalAccessException {
        boolean copied = field.getType().isPrimitive() || field.getType() == String.class;
        return copied && Modifier.isStatic(field.getModifiers()) ? " = " + field.get(null) : "";
    }

    private static List<String> having(int modifier, List<Method> methods) {
        return methods.stream()
                .filter(method -> (method.getModifiers() & modifier) != 0)
                .map(Method::toGenericString)
                .distinct()
                .sorted()
                .toList();
    }

    private static Stream<Type> supertypes(Class<?> type) {
        Stream<Type> parents = Stream.<Class<?>>iterate(
                        type.getSuperclass(), parent -> parent != null && parent != Object.class, Class::getSuperclass)
                .map(Type.class::cast);
        return Stream.concat(parents, Stream.of(type.getGenericInterfaces()));
    }

    private static boolean isPublic(Class<?> type) {
        return type == null || (Modifier.isPublic(type.getModifiers()) && isPublic(type.getEnclosingClass()));
    }

    private static boolean isApi(Member member) {
        return !member.isSynthetic() && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
    }

    private static String brief(String fact) {
        return fact.replace("lcdagent.protocol.", "").replace("java.lang.", "");
    }
}
