package org.bewley.engine.simulation;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.bewley.engine.formats.comtrade.ComtradeWriter;
import org.bewley.engine.formats.text.TextDecoder;
import org.bewley.engine.normalise.Normaliser;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Recorder;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Recording;

/** Writes a scenario's records as the line's own recorders would, and marks them as simulated. */
public final class SimulatedFiles {
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** Keeps a file's name well within what file systems take. */
    private static final int NAME_CHARACTERS = 60;

    private SimulatedFiles() {}

    /**
     * Writes a .cfg, a .dat and a .hdr file for each recorder, and returns the .cfg files.
     *
     * @param description what was simulated, for the .hdr files
     * @throws FileAlreadyExistsException before anything is written, rather than replace a file
     */
    public static List<Path> write(Scenario scenario, String description, Path folder) throws IOException {
        List<Recorder> recorders = new ArrayList<>();
        for (End end : End.values()) {
            recorders.addAll(scenario.line().terminal(end).recorders());
        }
        List<Recording> records = Simulator.records(scenario);
        return write(
                IntStream.range(0, records.size())
                        .mapToObj(i -> new SimulatedRecord(
                                recorders.get(i), recorders.get(i).inverted(), records.get(i)))
                        .toList(),
                scenario.time(),
                description,
                folder);
    }

    /** The same for every recorder of a network. */
    public static List<Path> write(NetworkScenario scenario, String description, Path folder) throws IOException {
        return write(NetworkSimulator.records(scenario), scenario.event().time(), description, folder);
    }

    private static List<Path> write(List<SimulatedRecord> records, Instant time, String description, Path folder)
            throws IOException {
        List<String> stems = new ArrayList<>();
        for (SimulatedRecord record : records) {
            String stem = "simulated-" + STAMP.format(time) + "-" + (stems.size() + 1) + "-" + slug(record.recorder());
            for (String extension : List.of(".cfg", ".dat", ".hdr")) {
                if (Files.exists(folder.resolve(stem + extension))) {
                    throw new FileAlreadyExistsException(
                            folder.resolve(stem + extension).toString());
                }
            }
            stems.add(stem);
        }
        Files.createDirectories(folder);
        List<Path> written = new ArrayList<>();
        for (int i = 0; i < records.size(); i++) {
            Recorder recorder = records.get(i).recorder();
            Path cfg = folder.resolve(stems.get(i) + ".cfg");
            Files.writeString(
                    folder.resolve(stems.get(i) + ".hdr"),
                    "SIMULATED by Bewley. This is not a record of a real event.\r\n" + description + "\r\n");
            ComtradeWriter.write(asWired(records.get(i)), cfg);
            if (recorder.encoding() != null) {
                Files.write(cfg, Files.readString(cfg).getBytes(TextDecoder.charset(recorder.encoding())));
            }
            written.add(cfg);
        }
        return written;
    }

    /** With the inversions and the delay that normalising takes out again, and with the marker. */
    private static Recording asWired(SimulatedRecord simulated) {
        Recording record = simulated.recording();
        Recorder recorder = simulated.recorder();
        List<Channel> channels = new ArrayList<>();
        for (Channel channel : record.channels()) {
            float[] samples = channel.samples().clone();
            if (simulated.inverted().contains(channel.name())) {
                for (int i = 0; i < samples.length; i++) {
                    samples[i] = -samples[i];
                }
            }
            channels.add(Channel.of(channel.name(), channel.role(), samples));
        }
        channels.add(Channel.of(Normaliser.SIMULATED, ChannelRole.SURGE, new float[record.sampleCount()]));
        long delayNs = Math.round(recorder.delayUs() * 1000);
        return new Recording(
                record.id(),
                record.recorder(),
                Objects.requireNonNullElse(recorder.station(), record.station()),
                record.end(),
                record.start().plusNanos(delayNs),
                record.onset().plusNanos(delayNs),
                record.rateHz(),
                record.clock(),
                channels,
                record.warnings());
    }

    private static String slug(Recorder recorder) {
        String slug = recorder.id().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
        return slug.substring(0, Math.min(NAME_CHARACTERS, slug.length()));
    }
}
