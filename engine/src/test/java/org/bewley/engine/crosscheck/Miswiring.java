package org.bewley.engine.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.UnaryOperator;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.bewley.model.recording.Warning;

/** Makes the mistakes of a grid file in an event. Ends and roles are chosen by patterns of their constants' names. */
final class Miswiring {
    private Miswiring() {}

    static Observation scaled(Observation event, String ends, String roles, double factor) {
        return changed(event, ends, roles, channel -> {
            float[] samples = channel.samples().clone();
            for (int i = 0; i < samples.length; i++) {
                samples[i] = (float) (factor * samples[i]);
            }
            return Channel.of(channel.name(), channel.role(), samples);
        });
    }

    static Observation swapped(Observation event, String ends, String roles, String one, String other) {
        return changed(event, ends, roles, channel -> {
            String role = channel.role().name();
            return Channel.of(
                    channel.name(),
                    ChannelRole.valueOf(role.contains(one) ? role.replace(one, other) : role.replace(other, one)),
                    channel.samples());
        });
    }

    static List<Warning> warnings(Observation event) {
        return event.records().stream()
                .flatMap(record -> record.warnings().stream())
                .filter(warning -> warning.code().startsWith("CHANNEL_S"))
                .toList();
    }

    static void assertRestored(Observation wrong, Observation right, String code) {
        Observation checked = CrossCheck.of(wrong);
        assertThat(warnings(checked)).isNotEmpty().allSatisfy(warning -> {
            assertThat(warning.code()).isEqualTo(code);
            assertThat(warning.message()).contains("Corrected");
        });
        assertSameChannels(checked, right);
    }

    static void assertLeftAlone(Observation event) {
        Observation checked = CrossCheck.of(event);
        assertThat(warnings(checked)).isEmpty();
        assertSameChannels(checked, event);
    }

    static void assertSameChannels(Observation checked, Observation right) {
        for (int r = 0; r < right.records().size(); r++) {
            Recording record = checked.records().get(r);
            for (Channel channel : right.records().get(r).channels()) {
                Channel found = record.channel(channel.role()).orElseThrow();
                double product = 0;
                double squares = 0;
                for (int i = 0; i < found.samples().length; i++) {
                    product += (double) found.samples()[i] * channel.samples()[i];
                    squares += (double) channel.samples()[i] * channel.samples()[i];
                }
                assertThat(found.name()).isEqualTo(channel.name());
                assertThat(product).as(channel.name()).isCloseTo(squares, within(0.03 * squares));
            }
        }
    }

    private static Observation changed(Observation event, String ends, String roles, UnaryOperator<Channel> change) {
        return event.withRecords(event.records().stream()
                .map(record -> record.withChannels(
                        record.start(),
                        record.channels().stream()
                                .map(channel -> record.end().name().matches(ends)
                                                && channel.role().name().matches(roles)
                                        ? change.apply(channel)
                                        : channel)
                                .toList()))
                .toList());
    }
}
