package org.bewley.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.bewley.engine.Methods;
import org.bewley.engine.methods.Method;
import org.openjdk.jmh.Main;

/** Runs JMH with the allocation profiler, on every registered method, unless the arguments say otherwise. */
public final class Suite {
    private Suite() {}

    public static void main(String[] given) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(given));
        if (!arguments.contains("-prof")) {
            arguments.addAll(List.of("-prof", "gc"));
        }
        if (!arguments.contains("-foe")) {
            arguments.addAll(List.of("-foe", "true"));
        }
        if (arguments.stream().noneMatch(argument -> argument.startsWith("id="))) {
            List<String> ids = Methods.all().stream().map(Method::id).toList();
            arguments.addAll(List.of("-p", "id=" + String.join(",", ids)));
        }
        Main.main(arguments.toArray(String[]::new));
    }
}
