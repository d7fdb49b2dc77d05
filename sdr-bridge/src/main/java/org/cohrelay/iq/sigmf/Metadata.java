package org.cohrelay.iq.sigmf;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What is known of a recording before its samples are read.
 *
 * @param dataset the data file's name, where it is not the metadata file's own
 * @param notes harmless deviations from the schema
 */
record Metadata(
        Datatype datatype,
        int channels,
        OptionalDouble sampleRateHz,
        List<Capture> captures,
        long annotations,
        long trailingBytes,
        Optional<String> dataset,
        boolean metadataOnly,
        Optional<String> sha512,
        List<String> notes) {

    static Metadata ofRaw(Datatype datatype, List<String> notes) {
        return new Metadata(
                datatype, 1, OptionalDouble.empty(), List.of(), 0, 0, Optional.empty(), false, Optional.empty(), notes);
    }

    /** The size of one sample of every channel. */
    int frameBytes() {
        return channels * datatype.bytes();
    }
}
