package org.cohrelay.input;

import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.FileFaults;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file, whatever its encoding and line ends, gzipped or not. The path {@code -} is standard input.
 * A line is handed over as soon as it ends, so a pipe can feed a live run.
 */
public final class TextLines implements AutoCloseable {
    static final int MAX_LINE_CHARS = 16 << 20;
    private static final long MAX_UNPACKED_CHARS = 4L << 30;
    private static final int BUFFER_SIZE = 1 << 16;
    private static final String BYTE_ORDER_MARK = "\uFEFF";
    private static final String DOS_END_OF_FILE = "\32";

    private final Path name;
    private final Reader reader;
    private final boolean bytewise;
    private final long maxChars;
    private final char[] buffer = new char[BUFFER_SIZE];
    private int position;
    private int filled;
    private long charsRead;
    private long lineNumber;
    private boolean afterCarriageReturn;

    private TextLines(Path name, InputStream source, long maxChars) throws IOException {
        PushbackInputStream bytes = new PushbackInputStream(source, TextEncoding.SIGNATURE_BYTES);
        boolean packed = TextEncoding.isGzip(peek(bytes));
        if (packed) {
            bytes = new PushbackInputStream(new GZIPInputStream(bytes, BUFFER_SIZE), TextEncoding.SIGNATURE_BYTES);
        }
        byte[] start = peek(bytes);
        TextEncoding.otherFormat(start).ifPresent(format -> {
            throw BadInputException.inFile(name, "it is " + format, "Save it as plain text, such as CSV");
        });
        Charset charset = TextEncoding.of(start);
        this.name = name;
        this.reader = new InputStreamReader(bytes, charset);
        this.bytewise = charset.equals(TextEncoding.BYTES);
        this.maxChars = packed ? Math.min(maxChars, MAX_UNPACKED_CHARS) : maxChars;
    }

    /** Refuses a file with more than {@code maxChars} of text, after unpacking. */
    public static TextLines open(Path file, long maxChars) {
        Path name = isStandardInput(file) ? Path.of("standard input") : file;
        try {
            if (canReadTwice(file) && Files.size(file) > maxChars) {
                throw tooLarge(name, maxChars);
            }
            InputStream source = source(file);
            try {
                return new TextLines(name, source, maxChars);
            } catch (IOException | BadInputException fault) {
                source.close();
                throw fault;
            }
        } catch (IOException fault) {
            throw FileFaults.unreadable(name, fault);
        }
    }

    static boolean canReadTwice(Path file) {
        return !isStandardInput(file) && Files.isRegularFile(file);
    }

    /** What messages call the file. */
    Path name() {
        return name;
    }

    /** The number of the line last returned, from 1. */
    long lineNumber() {
        return lineNumber;
    }

    /** The next line without its ending, or null after the last. */
    public @Nullable String next() {
        StringBuilder line = new StringBuilder();
        int allBits = 0;
        while (position < filled || fill()) {
            if (afterCarriageReturn && buffer[position] == '\n') {
                position++;
            }
            afterCarriageReturn = false;
            int start = position;
            while (position < filled && buffer[position] != '\n' && buffer[position] != '\r') {
                if (buffer[position] == 0) {
                    throw BadInputException.atLine(
                            name,
                            lineNumber + 1,
                            "it holds zero bytes, so it is a binary or damaged file",
                            "Save it as plain text, such as CSV");
                }
                allBits |= buffer[position++];
            }
            line.append(buffer, start, position - start);
            if (line.length() > MAX_LINE_CHARS) {
                throw BadInputException.atLine(
                        name,
                        lineNumber + 1,
                        "the line is over the limit of 16 MiB",
                        "Check that it is the right file");
            }
            if (position < filled) {
                afterCarriageReturn = buffer[position++] == '\r';
                return finish(line.toString(), allBits);
            }
        }
        return line.isEmpty() || DOS_END_OF_FILE.contentEquals(line) ? null : finish(line.toString(), allBits);
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException fault) {
            throw FileFaults.unreadable(name, fault);
        }
    }

    private String finish(String line, int allBits) {
        lineNumber++;
        if (allBits < 0x80) {
            return line;
        }
        // Files joined with cat have a mark at the start of each part.
        return (bytewise ? TextEncoding.decodeBytes(line) : line).replace(BYTE_ORDER_MARK, "");
    }

    private boolean fill() {
        try {
            filled = Math.max(0, reader.read(buffer));
        } catch (IOException fault) {
            throw FileFaults.unreadable(name, fault);
        }
        position = 0;
        charsRead += filled;
        if (charsRead > maxChars) {
            throw tooLarge(name, maxChars);
        }
        return filled > 0;
    }

    private static BadInputException tooLarge(Path name, long maxChars) {
        return BadInputException.inFile(
                name,
                "its text is over the limit of " + (maxChars >> 20) + " MiB",
                "Check that it is the right file, or cut it down");
    }

    private static boolean isStandardInput(Path file) {
        return file.toString().equals("-");
    }

    private static InputStream source(Path file) throws IOException {
        if (isStandardInput(file)) {
            return new FilterInputStream(System.in) {
                @Override
                public void close() {
                    // Standard input belongs to the process.
                }
            };
        }
        file.getFileSystem().provider().checkAccess(file, AccessMode.READ);
        // Files.newInputStream seeks, which a named pipe refuses.
        return new FileInputStream(file.toFile());
    }

    private static byte[] peek(PushbackInputStream bytes) throws IOException {
        byte[] start = bytes.readNBytes(TextEncoding.SIGNATURE_BYTES);
        bytes.unread(start);
        return start;
    }
}
