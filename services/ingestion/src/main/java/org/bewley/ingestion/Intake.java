package org.bewley.ingestion;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.bewley.backbone.Message;
import org.bewley.backbone.Outage;
import org.bewley.backbone.Outbox;
import org.bewley.engine.formats.ContentId;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.payload.HintText;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.engine.formats.payload.Pieces;
import org.bewley.engine.formats.payload.Pieces.Piece;
import org.bewley.engine.normalise.Normalised;
import org.bewley.model.grid.Line;
import org.bewley.model.wire.Headers;
import org.bewley.model.wire.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.transaction.support.TransactionTemplate;

/** Accepts or rejects raw records. An accepted record that comes again changes nothing; a rejected one is tried again. */
final class Intake {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);

    private final GridReaders readers;
    private final RecordStore records;
    private final PieceAssembler assembler;
    private final Regrouping regrouping;
    private final TransactionTemplate transactions;
    private final Outbox outbox;
    private final IngestionMeters meters;
    private final long maxMessageBytes;

    Intake(
            GridReaders readers,
            RecordStore records,
            PieceAssembler assembler,
            Regrouping regrouping,
            TransactionTemplate transactions,
            Outbox outbox,
            IngestionMeters meters,
            long maxMessageBytes) {
        this.readers = readers;
        this.records = records;
        this.assembler = assembler;
        this.regrouping = regrouping;
        this.transactions = transactions;
        this.outbox = outbox;
        this.meters = meters;
        this.maxMessageBytes = maxMessageBytes;
    }

    private record Read(Message raw, List<Normalised> windows) {
        Stream<Line> lines() {
            return windows.stream().map(Normalised::line);
        }
    }

    void take(List<Message> batch) {
        (batch.size() > 1 ? acceptTogether(batch) : batch).forEach(this::take);
    }

    /**
     * Stores the sound records in one transaction, so that all that follows works in batches too.
     *
     * @return the messages that must be taken singly, where each failure gets its reason
     */
    private List<Message> acceptTogether(List<Message> batch) {
        GridReader current = readers.current();
        List<Read> sound = new ArrayList<>();
        List<Message> others = new ArrayList<>();
        try {
            for (Message raw : batch) {
                readIfWhole(raw, current).ifPresentOrElse(sound::add, () -> others.add(raw));
            }
            List<Boolean> fresh = transactions.execute(transaction -> {
                records.lock(sound.stream().flatMap(Read::lines).toArray(Line[]::new));
                return sound.stream()
                        .map(read -> store(read, current, read.raw().time()))
                        .toList();
            });
            fresh.forEach(isNew -> count(isNew ? "accepted" : "duplicate"));
            return others;
        } catch (RuntimeException | OutOfMemoryError e) {
            LOG.debug("A batch failed as a whole", e);
            return batch;
        }
    }

    private static Optional<Read> readIfWhole(Message raw, GridReader current) {
        try {
            return raw.headers().containsKey(Headers.PIECE)
                    ? Optional.empty()
                    : Optional.of(new Read(raw, current.read(raw)));
        } catch (RefusedException e) {
            return Optional.empty();
        }
    }

    private void take(Message message) {
        try {
            assembler.add(message, raw -> judge(id(raw), raw, raw.time()));
        } catch (RefusedException e) {
            reject(id(message), message, e.kind(), e.getMessage());
        }
    }

    /** Tries a rejected record again. */
    void replay(String id) {
        judge(id, records.original(id), null);
    }

    private void judge(String id, Message raw, @Nullable Instant publishedAt) {
        GridReader current = readers.current();
        List<String> devices = List.of();
        try {
            count(!records.isAccepted(id) && accept(raw, current, publishedAt) ? "accepted" : "duplicate");
            return;
        } catch (RefusedException e) {
            reject(id, raw, e.kind(), e.getMessage());
            devices = current.devices(raw);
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
        records.triedWith(id, current, devices);
    }

    /** A record with headers that make no sense, or too large to unpack here, has an id all the same. */
    private static String id(Message raw) {
        try {
            return Payloads.id(raw.value(), HintText.ofHeaders(raw.headers()));
        } catch (RefusedException | OutOfMemoryError e) {
            return ContentId.of(Hints.NONE, ByteBuffer.wrap(raw.value()));
        }
    }

    /** Reads before it locks, as reading is the slow part. False if another replica was first. */
    private boolean accept(Message raw, GridReader current, @Nullable Instant publishedAt) {
        Read read = new Read(raw, current.read(raw));
        return transactions.execute(transaction -> {
            records.lock(read.lines().toArray(Line[]::new));
            return store(read, current, publishedAt);
        });
    }

    private boolean store(Read read, GridReader current, @Nullable Instant publishedAt) {
        boolean isNew =
                !records.wasRemovedAfter(read.windows().get(0).recording().id(), read.raw())
                        && records.accept(read.raw(), read.windows(), current.version());
        if (isNew) {
            read.windows().forEach(window -> regrouping.around(window, current, publishedAt));
        }
        return isNew;
    }

    private void reject(String id, Message raw, RefusedException.Kind kind, String why) {
        if (records.wasRemovedAfter(id, raw)) {
            count("duplicate");
            return;
        }
        String reason = Outage.storable(why);
        Map<String, String> headers = new TreeMap<>(raw.headers());
        headers.put(Headers.STATUS, kind.name());
        headers.put(Headers.REASON, reason);
        transactions.executeWithoutResult(transaction -> {
            if (records.reject(id, raw, kind, reason)) {
                List<Piece> messages = raw.value().length > maxMessageBytes
                        ? Pieces.cut(raw.value(), headers, (int) Math.min(Pieces.PIECE_BYTES, maxMessageBytes))
                        : List.of(new Piece(id, raw.value(), headers));
                messages.forEach(message -> outbox.add(Topics.REJECTED, id, message.value(), message.headers()));
            }
        });
        count("rejected");
        LOG.atWarn().addKeyValue("recordId", id).log("Rejected record {}: {}", id, reason);
    }

    private void count(String outcome) {
        meters.records(outcome).increment();
    }
}
