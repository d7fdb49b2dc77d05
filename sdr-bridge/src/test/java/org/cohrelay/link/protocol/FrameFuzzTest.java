package org.cohrelay.link.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

/** Mutated frames. {@code -Dfuzz.cases=N} and {@code -Dfuzz.seed=S} give a longer or another run. */
class FrameFuzzTest {
    private static final int CASES = Integer.getInteger("fuzz.cases", 30_000);

    private final SplittableRandom random = new SplittableRandom(Long.getLong("fuzz.seed", 1));
    private final RandomFrames frames = new RandomFrames(random);
    private final FrameParser parser = new FrameParser();

    @Test
    void damageOnTheLineNeverYieldsAnotherFrame() {
        int survived = 0;
        for (int i = 0; i < CASES; i++) {
            Frame sent = frames.next();
            byte[] damaged = mutated(sent.toBytes());
            for (Frame found : parser.feed(Arrays.copyOf(damaged, damaged.length + 1), damaged.length + 1)) {
                assertThat(found).isEqualTo(sent);
                survived++;
            }
        }
        assertThat(parser.counts().crcErrors()).isGreaterThan(CASES / 10);
        assertThat(survived).isLessThan(CASES / 10);
    }

    /** Faulty firmware gets past the CRC. What the parser takes from it must be a message that we could send too. */
    @Test
    void badPayloadsWithAValidChecksumAreSkippedOrWellFormed() {
        int accepted = 0;
        for (int i = 0; i < CASES; i++) {
            byte[] bytes = framed(mutated(body(frames.next().toBytes())));
            for (Frame found : parser.feed(bytes, bytes.length)) {
                byte[] again = found.toBytes();
                assertThat(new FrameParser().feed(again, again.length)).isEqualTo(List.of(found));
                accepted++;
            }
        }
        assertThat(parser.counts().crcErrors()).isZero();
        assertThat(accepted).isBetween(CASES / 20, CASES - CASES / 20);
    }

    private byte[] mutated(byte[] original) {
        byte[] bytes = original;
        for (int edits = 1 + random.nextInt(3); edits > 0 && bytes.length > 0; edits--) {
            int at = random.nextInt(bytes.length);
            int cut = Math.min(bytes.length - at, random.nextInt(8) == 0 ? random.nextInt(300) : random.nextInt(2));
            byte[] patch = new byte[random.nextBoolean() ? cut : random.nextInt(5)];
            switch (random.nextInt(3)) {
                case 0 -> Arrays.fill(patch, (byte) 0);
                case 1 -> Arrays.fill(patch, (byte) 0xff);
                default -> random.nextBytes(patch);
            }
            ByteArrayOutputStream edited = new ByteArrayOutputStream();
            edited.write(bytes, 0, at);
            edited.writeBytes(patch);
            edited.write(bytes, at + cut, bytes.length - at - cut);
            bytes = edited.toByteArray();
        }
        return Arrays.equals(bytes, original) && bytes.length > 0 ? mutated(original) : bytes;
    }

    /** Header and payload, by the protocol's page and not by the product's code. */
    private static byte[] body(byte[] frame) {
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        for (int at = 1; frame[at] != 0; ) {
            int code = Byte.toUnsignedInt(frame[at]);
            plain.write(frame, at + 1, code - 1);
            at += code;
            if (code < 255 && frame[at] != 0) {
                plain.write(0);
            }
        }
        return Arrays.copyOf(plain.toByteArray(), plain.size() - 4);
    }

    private static byte[] framed(byte[] body) {
        CRC32 crc = new CRC32();
        crc.update(body);
        byte[] plain = Arrays.copyOf(body, body.length + 5);
        for (int i = 0; i < 4; i++) {
            plain[body.length + i] = (byte) (crc.getValue() >> (8 * i));
        }
        ByteArrayOutputStream frame = new ByteArrayOutputStream();
        frame.write(0);
        for (int at = 0; at < plain.length; ) {
            int length = 0;
            while (length < 254 && plain[at + length] != 0) {
                length++;
            }
            frame.write(length + 1);
            frame.write(plain, at, length);
            at += length == 254 ? length : length + 1;
        }
        frame.write(0);
        return frame.toByteArray();
    }
}
