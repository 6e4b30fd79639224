package org.bewley.engine.methods.waveformfit;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** Remembers a function's last few results. A derivative changes one unknown at a time, so most of the model stays as it was. */
final class Memo<K, V> {
    private final Map<K, V> recent = new LinkedHashMap<>(16, 0.75f, true);
    private final int size;
    private final Function<K, V> function;

    Memo(int size, Function<K, V> function) {
        this.size = size;
        this.function = function;
    }

    V get(K key) {
        V value = recent.computeIfAbsent(key, function);
        if (recent.size() > size) {
            recent.remove(recent.keySet().iterator().next());
        }
        return value;
    }
}
