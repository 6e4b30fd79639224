package org.bewley.backbone.retention;

import java.util.function.ObjLongConsumer;

/** One walk through one kind of data, which removes what is old. */
interface Sweep {
    /**
     * Takes the next small step. One that fails may be taken again.
     *
     * @param removed is told the kind and the number of what has gone, once that is committed
     * @return false when the walk has ended
     */
    boolean step(ObjLongConsumer<String> removed);
}
