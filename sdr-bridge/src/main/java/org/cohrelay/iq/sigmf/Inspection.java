package org.cohrelay.iq.sigmf;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What one pass over a recording's samples shows.
 *
 * @param overall the levels of all channels together
 * @param checksumMatches empty if the metadata has no core:sha512
 */
public record Inspection(SignalLevels overall, List<SignalLevels> channels, Optional<Boolean> checksumMatches) {
    public static Inspection of(IqRecording recording) {
        Datatype datatype = recording.datatype();
        Optional<String> expected = recording.metadata().sha512();
        MessageDigest digest = sha512();
        SignalLevels[] channels = Stream.generate(() -> new SignalLevels(datatype))
                .limit(recording.channels())
                .toArray(SignalLevels[]::new);
        try (InterleavedReader frames = recording.frames(expected.isPresent() ? digest : null)) {
            for (int count = frames.next(Integer.MAX_VALUE); count > 0; count = frames.next(Integer.MAX_VALUE)) {
                for (int channel = 0; channel < channels.length; channel++) {
                    measure(frames, count, datatype, channel, channels[channel]);
                }
            }
            frames.drain();
        }
        SignalLevels overall = new SignalLevels(datatype);
        for (SignalLevels channel : channels) {
            overall.add(channel);
        }
        String found = HexFormat.of().formatHex(digest.digest());
        return new Inspection(overall, List.of(channels), expected.map(found::equalsIgnoreCase));
    }

    static MessageDigest sha512() {
        try {
            return MessageDigest.getInstance("SHA-512");
        } catch (NoSuchAlgorithmException absent) {
            throw new IllegalStateException("this Java has no SHA-512", absent);
        }
    }

    private static void measure(
            InterleavedReader frames, int count, Datatype datatype, int channel, SignalLevels levels) {
        for (int i = 0; i < count; i++) {
            int at = i * frames.frameBytes() + channel * datatype.bytes();
            levels.add(datatype.inPhase(frames.block(), at), datatype.quadrature(frames.block(), at));
        }
    }
}
