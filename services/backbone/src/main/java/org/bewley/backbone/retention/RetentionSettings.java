package org.bewley.backbone.retention;

import java.time.LocalDate;
import java.time.Period;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bewley.model.event.Verdict;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * The {@code bewley.retention.*} properties: how long each kind of data is kept. Null keeps it for ever.
 *
 * @param lineFault is refused, so that nobody believes that it has an effect
 * @param undetermined for those without a place
 * @param staleAnalyses for candidates and generations that a later generation has replaced
 */
@ConfigurationProperties("bewley.retention")
record RetentionSettings(
        @Nullable Period lineFault,
        @Nullable Period noEvent,
        @Nullable Period externalFault,
        @Nullable Period disturbance,
        @Nullable Period undetermined,
        @Nullable Period rejectedRecords,
        @Nullable Period staleAnalyses,
        @Nullable Period deliveries,
        @Nullable Period strokes,
        @Nullable Period audit) {
    /** Longer than any line is in service, and well within the range of a stroke's time in nanoseconds. */
    private static final int MAX_YEARS = 100;

    RetentionSettings {
        if (lineFault != null) {
            throw new IllegalArgumentException("line faults are never removed; leave out bewley.retention.line-fault");
        }
        Stream.of(
                        noEvent,
                        externalFault,
                        disturbance,
                        undetermined,
                        rejectedRecords,
                        staleAnalyses,
                        deliveries,
                        strokes,
                        audit)
                .filter(Objects::nonNull)
                .forEach(RetentionSettings::check);
    }

    private static void check(Period age) {
        if (age.isZero()
                || age.isNegative()
                || LocalDate.EPOCH.plus(age).isAfter(LocalDate.EPOCH.plusYears(MAX_YEARS))) {
            throw new IllegalArgumentException("an age under bewley.retention is " + age + "; give from one day to "
                    + MAX_YEARS + " years, as in 90d or 2y, or leave it out to keep the data for ever");
        }
    }

    /** The verdicts whose events are removed. */
    Map<Verdict, Period> eventAges() {
        Map<Verdict, Period> ages = new EnumMap<>(Verdict.class);
        Arrays.stream(Verdict.values())
                .forEach(verdict -> Optional.ofNullable(age(verdict)).ifPresent(age -> ages.put(verdict, age)));
        return ages;
    }

    private @Nullable Period age(Verdict verdict) {
        return switch (verdict) {
            case LINE_FAULT -> null;
            case DISTURBANCE -> disturbance;
            case EXTERNAL_FAULT -> externalFault;
            case NO_EVENT -> noEvent;
            case UNDETERMINED -> undetermined;
        };
    }
}
