package org.bewley.ingestion;

import io.micrometer.core.instrument.Metrics;
import java.util.Map;
import java.util.TreeMap;
import org.bewley.backbone.Grids;
import org.bewley.backbone.Message;
import org.bewley.backbone.Outage;
import org.bewley.backbone.Outbox;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.engine.normalise.Normalised;
import org.bewley.model.wire.Headers;
import org.bewley.model.wire.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.transaction.support.TransactionTemplate;

/** Accepts or rejects raw records. An accepted record that comes again changes nothing; a rejected one is tried again. */
final class Intake {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);

    private final Grids grids;
    private final RecordStore records;
    private final Regrouping regrouping;
    private final TransactionTemplate transactions;
    private final Outbox outbox;
    private @Nullable GridReader reader;

    Intake(Grids grids, RecordStore records, Regrouping regrouping, TransactionTemplate transactions, Outbox outbox) {
        this.grids = grids;
        this.records = records;
        this.regrouping = regrouping;
        this.transactions = transactions;
        this.outbox = outbox;
    }

    void take(Message raw) {
        String id = Payloads.id(raw.value());
        try {
            count(!records.isAccepted(id) && accept(raw) ? "accepted" : "duplicate");
        } catch (RefusedException e) {
            reject(id, raw, e.kind(), String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            reject(
                    id,
                    raw,
                    RefusedException.Kind.TOO_LARGE,
                    "reading it needs more memory than ingestion has; raise the heap (-Xmx) and send it again");
        } catch (RuntimeException e) {
            if (Outage.caused(e)) {
                throw e;
            }
            LOG.error("Ingestion failed on record {}", id, e);
            reject(
                    id,
                    raw,
                    RefusedException.Kind.UNUSABLE,
                    "ingestion failed with " + Outage.reason(e) + "; please report this with the record");
        }
    }

    /** Reads before it locks, as reading is the slow part. False if another replica was first. */
    private boolean accept(Message raw) {
        GridReader current = currentReader();
        Normalised normalised = current.read(raw.value());
        return transactions.execute(transaction -> {
            records.lock(normalised.line());
            boolean isNew = records.accept(raw, normalised, current.version());
            if (isNew) {
                regrouping.around(normalised, current, raw.time());
            }
            return isNew;
        });
    }

    private void reject(String id, Message raw, RefusedException.Kind kind, String why) {
        String reason = Outage.storable(why);
        Map<String, String> headers = new TreeMap<>(raw.headers());
        headers.put(Headers.STATUS, kind.name());
        headers.put(Headers.REASON, reason);
        transactions.executeWithoutResult(transaction -> {
            if (records.reject(id, raw, kind, reason)) {
                outbox.add(Topics.REJECTED, id, raw.value(), headers);
            }
        });
        count("rejected");
        LOG.atWarn().addKeyValue("recordId", id).log("Rejected record {}: {}", id, reason);
    }

    private GridReader currentReader() {
        Grids.Version version = grids.current().orElseThrow();
        if (reader == null || reader.version() != version.number()) {
            reader = GridReader.of(version);
        }
        return reader;
    }

    private static void count(String outcome) {
        Metrics.counter("bewley.records", "outcome", outcome).increment();
    }
}
