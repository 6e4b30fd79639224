package org.bewley.engine.formats.comtrade;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.bewley.engine.formats.Limits;
import org.bewley.engine.formats.Stretch;
import org.bewley.engine.formats.comtrade.Configuration.Rate;

/** Times the rows of a data file: by the rate table where there is one, else by their stamps. */
final class SampleTimes {
    /** Binary stamps start again from zero here. */
    private static final double WRAP = 0x1p32;

    /** Relays that track the power frequency list rates closer than this; they make one stretch. 5% is 2.5 Hz in 50. */
    private static final double SAME_RATE = 0.05;

    /** Durations that differ by a smaller share agree. A chosen margin, well above a quartz clock's error. */
    private static final double AGREEMENT = 0.001;

    /** Nanoseconds in a microsecond: writers disagree on which the stamps count. */
    private static final double UNIT_MIX_UP = 1000;

    private final Configuration configuration;
    private final Rows rows;
    private final ReaderWarnings notes;
    private final List<Rate> rates;

    /** 0 where the rate table does not say. */
    private final long declared;

    SampleTimes(Configuration configuration, Rows rows, ReaderWarnings notes) {
        this.configuration = configuration;
        this.rows = rows;
        this.notes = notes;
        this.rates = accumulated(configuration.rates(), rows.count());
        this.declared = rates.stream().mapToLong(Rate::lastSample).max().orElse(0);
    }

    int surplusCount() {
        return declared == 0 ? 0 : (int) Math.max(0, rows.count() - declared);
    }

    /** Empty where nothing times the rows. */
    List<Stretch> stretches() {

        if (declared != rows.count() && declared > 0) {
            notes.add(
                    ReaderWarnings.ROW_COUNT, declared + " samples are declared and " + rows.count() + " are present");
        }
        boolean hasRates = !rates.isEmpty() && rates.stream().allMatch(rate -> rate.hz() > 0);
        boolean stamped = unwrapStamps();
        if (!hasRates || (configuration.stampsRule() && stamped)) {
            return stamped ? List.of(byStamps()) : List.of();
        }
        boolean dropped = rows.count() < declared && skipsNumbers();
        List<Stretch> stretches = rows.count() == 1 || (rates.size() == 1 && !dropped)
                ? List.of(Stretch.even(rows.count(), rates.get(0).hz()))
                : byRates(dropped, stamped);
        compare(stretches.get(stretches.size() - 1).endS());
        return stretches;
    }

    /** Some recorders list how many samples each rate has instead of its last sample. */
    private static List<Rate> accumulated(List<Rate> rates, int rowCount) {
        if (rates.stream().mapToLong(Rate::lastSample).sum() != rowCount) {
            return rates;
        }
        List<Rate> running = new ArrayList<>();
        long last = 0;
        for (Rate rate : rates) {
            last += rate.lastSample();
            running.add(new Rate(rate.hz(), last));
        }
        return running;
    }

    /** Undoes 32-bit overflow in place, and tells whether the stamps then rise. */
    private boolean unwrapStamps() {
        double[] stamps = rows.stamps();
        double carry = 0;
        boolean rising = true;
        for (int i = 1; i < stamps.length; i++) {
            if (stamps[i] + carry < stamps[i - 1] - WRAP / 2) {
                carry += WRAP;
            }
            stamps[i] += carry;
            rising &= stamps[i] >= stamps[i - 1];
        }
        double spanS = stampS(stamps.length - 1);
        return rising && spanS > 0 && spanS * Limits.MAX_RATE_HZ >= stamps.length - 1 && spanS < Integer.MAX_VALUE;
    }

    private double stampS(int row) {
        return (rows.stamps()[row] - rows.stamps()[0]) * configuration.tickS();
    }

    private Stretch byStamps() {
        double[] timesS = new double[rows.count()];
        Arrays.setAll(timesS, this::stampS);
        boolean wholeTicks = Arrays.stream(rows.stamps()).allMatch(stamp -> stamp == Math.rint(stamp));
        return Stretch.timed(timesS, 0, timesS.length, wholeTicks ? configuration.tickS() : 0);
    }

    /** Whether rows were lost from the middle, so that their numbers must place the others. */
    private boolean skipsNumbers() {
        int[] numbers = rows.numbers();
        for (int i = 1; i < numbers.length; i++) {
            if (numbers[i] <= numbers[i - 1]) {
                return false;
            }
        }
        long span = (long) numbers[numbers.length - 1] - numbers[0] + 1;
        return span > numbers.length && span <= declared;
    }

    private List<Stretch> byRates(boolean dropped, boolean stamped) {
        double[] timesS = new double[rows.count()];
        List<Stretch> stretches = new ArrayList<>();
        int from = 0;
        int segment = 0;
        for (int row = 1; row < timesS.length; row++) {
            int sample = dropped ? rows.numbers()[row] - rows.numbers()[0] : row;
            double formerHz = rates.get(segment).hz();
            while (sample >= rates.get(segment).lastSample() && segment < rates.size() - 1) {
                segment++;
            }
            double hz = rates.get(segment).hz();
            timesS[row] = timesS[row - 1] + (dropped ? rows.numbers()[row] - rows.numbers()[row - 1] : 1) / hz;
            if (Math.abs(hz / formerHz - 1) > SAME_RATE) {
                // The standard leaves open which rate spaces the two samples at a change; stamps settle it.
                if (stamped
                        && stampS(row) > timesS[row - 1]
                        && Math.abs(stampS(row) - timesS[row]) <= 1 / Math.min(hz, formerHz)) {
                    timesS[row] = stampS(row);
                }
                stretches.add(stretch(timesS, from, row, formerHz));
                from = row;
            }
        }
        stretches.add(stretch(timesS, from, timesS.length, rates.get(segment).hz()));
        return stretches;
    }

    private static Stretch stretch(double[] timesS, int from, int to, double hz) {
        return to - from == 1 ? new Stretch(from, 1, timesS[from], hz, null) : Stretch.timed(timesS, from, to, 0);
    }

    private void compare(double byRatesS) {
        double byStampsS = stampS(rows.count() - 1);
        if (differ(byRatesS, byStampsS, 1) && (byStampsS == 0 || differ(byRatesS, byStampsS, UNIT_MIX_UP))) {
            notes.add(
                    ReaderWarnings.RATE,
                    String.format(
                            Locale.ROOT,
                            "the record lasts %.6g s by its rate table and %.6g s by its stamps; the rate table was used",
                            byRatesS,
                            byStampsS));
        }
    }

    /** False where the stamps are missing. */
    private boolean differ(double byRatesS, double byStampsS, double factor) {
        return Math.abs(factor * byStampsS - byRatesS)
                > AGREEMENT * byRatesS + Math.min(2 * factor * configuration.tickS(), byRatesS / 10);
    }
}
