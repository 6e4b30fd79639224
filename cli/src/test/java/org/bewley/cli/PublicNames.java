package org.bewley.cli;

import static java.util.stream.Collectors.joining;
import static org.springframework.core.annotation.AnnotatedElementUtils.findMergedAnnotation;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;

/** What users' programs and scripts can name in the build on the class path, one name to a line. */
@SuppressWarnings("ImmutableEnumChecker") // The suppliers hold no state.
enum PublicNames {
    LIBRARY(PublicNames::library),
    COMMANDS(() -> command("bewley", Bewley.commandLine())),
    SETTINGS(() -> Product.CLASSES.stream().flatMap(PublicNames::settings)),
    ROUTES(PublicNames::routes);

    private final Supplier<Stream<String>> names;

    PublicNames(Supplier<Stream<String>> names) {
        this.names = names;
    }

    /** Writes the listings of a release into the given folder. */
    public static void main(String[] args) throws IOException {
        for (PublicNames kind : values()) {
            Files.write(Path.of(args[0], kind.fileName()), kind.list());
        }
    }

    String fileName() {
        return name().toLowerCase(Locale.ROOT) + ".txt";
    }

    List<String> list() {
        return names.get().distinct().sorted().toList();
    }

    private static Stream<String> library() {
        return Product.CLASSES.stream()
                .filter(type -> type.getName().matches("org\\.bewley\\.(engine|model)\\..*"))
                .map(JavaClass::reflect)
                .filter(PublicNames::isPublic)
                .flatMap(type -> members(type).map(member -> type.getName() + " " + member))
                .map(line -> line.replaceAll("\\b(org\\.bewley|java\\.lang|java\\.util)\\.", ""));
    }

    private static boolean isPublic(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
    }

    /** Inherited members count, so a member may move to a supertype. */
    private static Stream<String> members(Class<?> type) {
        return Stream.of(
                        Stream.of(type.isInterface() ? "interface" : "class"),
                        supertypes(type).filter(PublicNames::isPublic).map(parent -> "is " + parent.getName()),
                        Stream.of(type.getConstructors()).map(constructor -> "new" + parameters(constructor)),
                        Stream.of(type.getFields()).map(field -> member(field, "", field.getGenericType())),
                        Stream.of(type.getMethods())
                                .filter(method ->
                                        method.getDeclaringClass().getName().startsWith("org.bewley."))
                                .filter(method -> !method.isSynthetic())
                                .filter(method -> !method.getName().matches("equals|hashCode|toString"))
                                .map(method -> member(method, parameters(method), method.getGenericReturnType())))
                .flatMap(Function.identity());
    }

    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.<Class<?>>concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(parent -> parent != Object.class)
                .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(parent)));
    }

    private static String member(Member member, String parameters, Type type) {
        String kind = Modifier.isStatic(member.getModifiers()) ? "static " : "";
        return kind + member.getName() + parameters + ": " + type.getTypeName();
    }

    private static String parameters(Executable code) {
        return Stream.of(code.getGenericParameterTypes()).map(Type::getTypeName).collect(joining(", ", "(", ")"));
    }

    private static Stream<String> command(String name, CommandLine command) {
        Stream<String> options = command.getCommandSpec().options().stream()
                .flatMap(option -> Stream.of(option.names()).flatMap(flag -> choices(name + " " + flag, option)));
        Stream<String> positional = command.getCommandSpec().positionalParameters().stream()
                .flatMap(argument -> choices(name + " <" + argument.index().min() + ">", argument));
        Stream<String> below = command.getSubcommands().entrySet().stream()
                .flatMap(sub -> command(name + " " + sub.getKey(), sub.getValue()));
        return Stream.of(Stream.of(name), options, positional, below).flatMap(Function.identity());
    }

    private static Stream<String> choices(String name, ArgSpec argument) {
        Stream<String> values = Stream.ofNullable(argument.type().getEnumConstants())
                .flatMap(Stream::of)
                .map(value -> name + " " + value);
        return Stream.concat(Stream.of(name), values);
    }

    /** Properties that Spring binds or injects, and the properties and environment variables that code reads by name. */
    private static Stream<String> settings(JavaClass type) {
        Stream<String> bound = type.tryGetAnnotationOfType(ConfigurationProperties.class).stream()
                .flatMap(prefix -> properties(prefix.value(), type.reflect()));
        Stream<String> injected = type.getCodeUnits().stream()
                .flatMap(code -> code.getParameters().stream())
                .flatMap(parameter -> parameter.tryGetAnnotationOfType(Value.class).stream())
                .map(placeholder -> placeholder.value().replaceAll("^\\$\\{|[:}].*", ""));
        boolean usesBinder = type.getMethodCallsFromSelf().stream()
                .anyMatch(call -> call.getTargetOwner().isEquivalentTo(Binder.class));
        Stream<String> named = Product.literals(type).stream()
                .filter(text ->
                        text.matches("(BEWLEY|SERVER|XDG)_[A-Z_]+") || (usesBinder && text.startsWith("bewley.")));
        return Stream.of(bound, injected, named).flatMap(Function.identity());
    }

    private static Stream<String> properties(String name, Class<?> type) {
        if (!type.isRecord()) {
            return Stream.of(name);
        }
        return Stream.of(type.getRecordComponents())
                .flatMap(part ->
                        properties(name + "." + DataObjectPropertyName.toDashedForm(part.getName()), part.getType()));
    }

    private static Stream<String> routes() {
        return Product.CLASSES.stream()
                .filter(type -> type.isAnnotatedWith(RestController.class))
                .flatMap(type -> Stream.of(type.reflect().getDeclaredMethods()))
                .flatMap(PublicNames::routes);
    }

    private static Stream<String> routes(Method handler) {
        RequestMapping base = findMergedAnnotation(handler.getDeclaringClass(), RequestMapping.class);
        return Stream.ofNullable(findMergedAnnotation(handler, RequestMapping.class))
                .flatMap(own -> Stream.of(own.method())
                        .flatMap(verb -> paths(base).flatMap(start -> paths(own).map(end -> verb + " " + start + end))))
                .map(route -> route.replaceAll("\\{(\\*?)\\w+}", "{$1}"));
    }

    private static Stream<String> paths(RequestMapping mapping) {
        return mapping == null || mapping.path().length == 0 ? Stream.of("") : Stream.of(mapping.path());
    }
}
