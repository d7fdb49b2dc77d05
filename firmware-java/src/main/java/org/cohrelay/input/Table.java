package org.cohrelay.input;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ToIntFunction;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.Text;
import org.jspecify.annotations.Nullable;

/** The one reader of delimited text. It finds the header under any titles and comments, then streams the rows. */
final class Table implements AutoCloseable {
    private static final int MAX_LINES_ABOVE_HEADER = 1000;
    /** A spreadsheet can save all of its 1,048,576 rows, however few are filled. */
    private static final int MAX_SKIPPED_IN_A_ROW = 2_000_000;

    private final TextLines lines;
    private final Header header;
    private @Nullable String lookedAhead;
    private long rowLine;
    private long rowsOfEmptyCells;

    private Table(TextLines lines, ToIntFunction<List<String>> scoring) {
        this.lines = lines;
        this.header = findHeader(scoring);
    }

    /**
     * @param scoring how many of the wanted columns a line names. If no line names any, {@link #header} is the one
     *     that looks most like a header, for the caller's message
     */
    static Table open(Path file, long maxChars, ToIntFunction<List<String>> scoring) {
        TextLines lines = TextLines.open(file, maxChars);
        try {
            return new Table(lines, scoring);
        } catch (BadInputException fault) {
            lines.close();
            throw fault;
        }
    }

    Header header() {
        return header;
    }

    Path name() {
        return lines.name();
    }

    /** The line on which the last row began. */
    long line() {
        return rowLine;
    }

    /** How many rows so far held separators and nothing else. */
    long rowsOfEmptyCells() {
        return rowsOfEmptyCells;
    }

    /** The next row that is not empty, a comment or the header again; null after the last. */
    @Nullable
    List<String> next() {
        for (int skipped = 0; skipped < MAX_SKIPPED_IN_A_ROW; skipped++) {
            String text = lookedAhead == null ? lines.next() : lookedAhead;
            lookedAhead = null;
            if (text == null) {
                return null;
            }
            rowLine = lines.lineNumber();
            if (Cells.trim(text).isEmpty() || isComment(text, header)) {
                continue;
            }
            List<String> cells = wholeRow(text);
            if (Cells.allEmpty(cells)) {
                rowsOfEmptyCells++;
            } else if (!cells.equals(header.names()) || cells.stream().allMatch(Numbers::looksNumeric)) {
                refuseExtraCells(cells);
                return cells;
            }
        }
        throw badRow("over 2,000,000 lines in a row hold no data", "Check that it is the right file");
    }

    /** Refuses a row that ends before the column, which is how a file that was cut short looks. */
    String cell(List<String> row, int column) {
        if (column >= row.size()) {
            throw badRow(
                    "the row ends before column " + Text.quoted(header.names().get(column)) + ", with " + row.size()
                            + " of the header's " + header.names().size() + " cells",
                    "Complete the row, with the same separator as the header, or delete it");
        }
        return row.get(column);
    }

    BadInputException badRow(String cause, String remedy) {
        return BadInputException.atLine(name(), rowLine, cause, remedy);
    }

    BadInputException badHeader(String cause, String remedy) {
        return BadInputException.atLine(name(), header.line(), cause, remedy);
    }

    @Override
    public void close() {
        lines.close();
    }

    /** A title may name a wanted column too, so a line is the header only once the next one proves no better. */
    private Header findHeader(ToIntFunction<List<String>> scoring) {
        Header best = null;
        for (String text = lines.next(); text != null; text = lines.next()) {
            Header line = Header.of(lines.lineNumber(), text, scoring);
            if (Cells.allEmpty(line.names())) {
                if (lines.lineNumber() > MAX_SKIPPED_IN_A_ROW) {
                    break;
                }
            } else if (best == null || replaces(line, best)) {
                best = line;
            } else if (best.score() > 0 ? !isComment(text, best) : lines.lineNumber() > MAX_LINES_ABOVE_HEADER) {
                lookedAhead = text;
                break;
            }
        }
        if (best == null) {
            throw BadInputException.inFile(name(), "it is empty", "Give a table with a header and at least one row");
        }
        return best;
    }

    private static boolean replaces(Header line, Header earlier) {
        // Where ids are numbers, a row of readings can pass for a header.
        boolean couldBeItsRow = line.names().size() == earlier.names().size()
                && (earlier.isTabular() || earlier.score() > 0)
                && line.names().stream().filter(Numbers::looksNumeric).count() >= Math.max(1, line.score());
        if (couldBeItsRow) {
            return earlier.commented() && line.names().equals(earlier.names());
        }
        if (line.score() != earlier.score()) {
            return line.score() > earlier.score();
        }
        if (line.score() > 0) {
            return earlier.commented() && !line.commented();
        }
        return line.isTabular()
                && (!earlier.isTabular()
                        || line.names().size() != earlier.names().size());
    }

    /** A row can begin with a comment mark too: {@code #N/A}, or an id such as {@code #7}. */
    private static boolean isComment(String text, Header header) {
        if (!Header.hasCommentMark(text)) {
            return false;
        }
        List<String> cells = Cells.split(text, header.separator());
        if (cells == null || cells.get(0).matches("(?s)(#+|%+|//)(\\s.*)?")) {
            return true;
        }
        return cells.size() != header.names().size() && !Numbers.isMissing(cells.get(0));
    }

    /** A quoted cell may hold line breaks. */
    private List<String> wholeRow(String firstLine) {
        List<String> cells = Cells.split(firstLine, header.separator());
        if (cells != null) {
            return cells;
        }
        StringBuilder row = new StringBuilder(firstLine);
        while (true) {
            String more = lines.next();
            if (more == null || row.length() > TextLines.MAX_LINE_CHARS) {
                throw badRow("a quote is opened and never closed", "Close it, or remove it");
            }
            row.append('\n').append(more);
            // The line starts inside a quote: it ends the row if it is complete with that quote put before it.
            if (Cells.split('"' + more, header.separator()) != null) {
                cells = Cells.split(row.toString(), header.separator());
                if (cells != null) {
                    return cells;
                }
            }
        }
    }

    private void refuseExtraCells(List<String> cells) {
        int width = header.names().size();
        if (cells.size() > width && !Cells.allEmpty(cells.subList(width, cells.size()))) {
            throw badRow(
                    "the row has " + cells.size() + " cells and the header on line " + header.line() + " has " + width,
                    header.separator() == ','
                            ? "If these are decimal commas, use decimal points or separate the cells with semicolons;"
                                    + " otherwise name every column"
                            : "Name every column, and put quotes around a cell that holds the separator");
        }
    }
}
