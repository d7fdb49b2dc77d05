package org.cohrelay.cli.output;

import java.io.IOException;
import java.io.OutputStream;
import org.cohrelay.base.FailureException;

/**
 * Makes a failed write to standard output end the command. A {@code PrintWriter} swallows an {@code IOException}, so a
 * run would go on for ever into a closed pipe, or report success on a full disk.
 */
public final class StrictOutput extends OutputStream {
    /** Whoever read our output has closed the pipe. */
    public static final class BrokenPipeException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final OutputStream target;

    public StrictOutput(OutputStream target) {
        this.target = target;
    }

    @Override
    public void write(int oneByte) {
        write(new byte[] {(byte) oneByte}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        try {
            target.write(bytes, offset, length);
            target.flush();
        } catch (IOException fault) {
            if ("Broken pipe".equals(fault.getMessage())) {
                throw new BrokenPipeException();
            }
            throw new FailureException(
                    "cannot write to standard output (" + fault.getMessage() + ")", "Check where it is sent", fault);
        }
    }
}
