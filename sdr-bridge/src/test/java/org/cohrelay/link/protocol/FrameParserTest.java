package org.cohrelay.link.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class FrameParserTest {
    @Property(seed = "1", tries = 300)
    void framesSurviveHoweverTheStreamIsCut(@ForAll long seed, @ForAll @IntRange(min = 1, max = 700) int piece) {
        List<Frame> frames = frames(seed, 10);
        byte[] stream = Frame.toBytes(frames);
        FrameParser parser = new FrameParser();
        List<Frame> found = new ArrayList<>();
        for (int from = 0; from < stream.length; from += piece) {
            int length = Math.min(piece, stream.length - from);
            found.addAll(parser.feed(Arrays.copyOfRange(stream, from, from + piece), length));
        }
        assertThat(found).isEqualTo(frames);
        assertThat(parser.counts()).isEqualTo(new FrameParser.Counts(10, 0, 0, 0));
    }

    @Property(seed = "2", tries = 300)
    void garbageBetweenFramesCostsNoFrameAndIsCounted(@ForAll long seed, @ForAll byte[] garbage) {
        List<Frame> frames = frames(seed, 3);
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        frames.forEach(frame -> {
            stream.writeBytes(garbage);
            stream.writeBytes(frame.toBytes());
        });
        FrameParser parser = new FrameParser();
        assertThat(parser.feed(stream.toByteArray(), stream.size())).isEqualTo(frames);
        int notZero = 0;
        for (byte value : garbage) {
            notZero += value == 0 ? 0 : 1;
        }
        assertThat(parser.counts().garbageBytes()).isEqualTo(3L * notZero);
    }

    @Property(seed = "3", tries = 40)
    void anyOneFlippedBitCostsAtMostItsOwnFrame(@ForAll long seed) {
        List<Frame> frames = frames(seed, 3);
        byte[] stream = Frame.toBytes(frames);
        int start = frames.get(0).toBytes().length;
        int end = start + frames.get(1).toBytes().length;
        for (int bit = 8 * start; bit < 8 * end; bit++) {
            byte[] damaged = stream.clone();
            damaged[bit / 8] ^= (byte) (1 << bit % 8);
            assertThat(parse(damaged)).isEqualTo(List.of(frames.get(0), frames.get(2)));
        }
    }

    @Property(seed = "4", tries = 100)
    void aFrameThatIsCutOffDoesNotHarmTheNext(@ForAll long seed) {
        List<Frame> frames = frames(seed, 2);
        byte[] first = frames.get(0).toBytes();
        for (int kept = 0; kept < first.length - 1; kept++) {
            ByteArrayOutputStream stream = new ByteArrayOutputStream();
            stream.write(first, 0, kept);
            stream.writeBytes(frames.get(1).toBytes());
            assertThat(parse(stream.toByteArray())).isEqualTo(List.of(frames.get(1)));
        }
    }

    @Example
    void aStreamWithNoDelimiterIsSkippedWhateverItsLength() {
        byte[] text = new byte[1 << 20];
        Arrays.fill(text, (byte) 'x');
        FrameParser parser = new FrameParser();
        for (int i = 0; i < 16; i++) {
            assertThat(parser.feed(text, text.length)).isEmpty();
        }
        Frame go = new Frame(0, 1, new Request.Go());
        assertThat(parser.feed(go.toBytes(), go.toBytes().length)).containsExactly(go);
        assertThat(parser.counts().garbageBytes()).isEqualTo(16L << 20);
    }

    private static List<Frame> frames(long seed, int count) {
        return Stream.generate(new RandomFrames(new SplittableRandom(seed))::next)
                .limit(count)
                .toList();
    }

    private static List<Frame> parse(byte[] stream) {
        return new FrameParser().feed(stream, stream.length);
    }
}
