package org.cohrelay.cli.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cohrelay.base.Text;
import org.cohrelay.telemetry.report.Rounding;

/** Aligned columns for a terminal: a name on the left, then figures set to the right. */
public final class TextTable {
    private static final int DIGITS = 4;
    /** A longer cell shifts the rest of its own row, and does not widen the column. */
    private static final int MAX_COLUMN_WIDTH = 40;

    private final List<String[]> rows = new ArrayList<>();
    private final int[] widths;

    public TextTable(String... headings) {
        widths = new int[headings.length];
        add(headings);
    }

    public static String figure(double value) {
        return Rounding.of(value, DIGITS);
    }

    public void add(String... cells) {
        String[] row = Arrays.stream(cells).map(Text::printable).toArray(String[]::new);
        for (int column = 0; column < widths.length; column++) {
            widths[column] = Math.max(widths[column], Math.min(MAX_COLUMN_WIDTH, row[column].length()));
        }
        rows.add(row);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (String[] row : rows) {
            StringBuilder line = new StringBuilder(row[0]).append(padding(row, 0));
            for (int column = 1; column < widths.length; column++) {
                line.append("  ").append(padding(row, column)).append(row[column]);
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    private String padding(String[] row, int column) {
        return " ".repeat(Math.max(0, widths[column] - row[column].length()));
    }
}
