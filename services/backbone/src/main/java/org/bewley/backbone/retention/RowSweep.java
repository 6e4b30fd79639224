package org.bewley.backbone.retention;

import java.time.Period;
import java.util.List;
import java.util.function.ObjLongConsumer;
import org.bewley.backbone.Lock;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

/** Walks a table along an index, so that a step costs the same however many rows are kept. */
final class RowSweep implements Sweep {
    private final OldRows rows;
    private final Period age;
    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private String after;

    RowSweep(OldRows rows, Period age, JdbcClient jdbc, TransactionTemplate transactions) {
        this.rows = rows;
        this.age = age;
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.after = rows.keyType().least();
    }

    /** @param last the key up to which the table has been walked; null at its end */
    private record Step(@Nullable String last, long removed) {}

    /** Replicas take turns, as two deletions of the same rows could deadlock. */
    @Override
    public boolean step(ObjLongConsumer<String> removed) {
        Step step = transactions.execute(
                transaction -> Lock.RETENTION.tryTake(jdbc, List.of(rows.kind())) ? remove() : new Step(after, 0));
        removed.accept(rows.kind(), step.removed());
        String last = step.last();
        if (last != null) {
            after = last;
        }
        return last != null;
    }

    private Step remove() {
        String sql = """
                with page as (
                    select max({key}) as last
                    from (select {key} from {table} where {key} > :after::{type} and {walked} order by {key} limit :count) keys),
                gone as (
                    delete from {table} expired
                    where {key} > :after::{type} and {key} <= (select last from page) and {walked} and {removable}
                    returning {remembered} as id),
                noted as (
                    insert into backbone.removed select id from gone where id is not null
                    on conflict (id) do update set removed_at = now())
                select last::text, (select count(*) from gone) from page""".replace("{table}", rows.table())
                .replace("{key}", rows.key())
                .replace("{type}", rows.keyType().sql())
                .replace("{walked}", rows.walked())
                .replace("{removable}", rows.removable())
                .replace("{remembered}", rows.remembered() ? "id" : "null::text")
                .replace("{cutoff}", "(now() - :age::interval)");
        return jdbc.sql(sql)
                .param("after", after)
                .param("count", rows.batch())
                .param("age", age.toString())
                .query((row, n) -> new Step(row.getString(1), row.getLong(2)))
                .single();
    }
}
