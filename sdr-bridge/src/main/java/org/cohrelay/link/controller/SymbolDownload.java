package org.cohrelay.link.controller;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.cohrelay.link.protocol.Frame;
import org.cohrelay.link.protocol.Protocol;
import org.cohrelay.link.protocol.Reply;
import org.cohrelay.link.protocol.Request;
import org.cohrelay.radio.ReceivedSlot;
import org.cohrelay.radio.SymbolBlock;

/** Fetches the symbols of one slot. They come in a stream of frames, and only those that were lost are asked for again. */
final class SymbolDownload {
    private static final int WARY_SYMBOLS_PER_FRAME = 32;
    private static final int BYTES_PER_SYMBOL = 4;
    private static final int FRAME_OVERHEAD = Protocol.FRAME_OVERHEAD + 2;

    /** Bounds a station that gives a few symbols at a time. */
    private static final Duration LONGEST = Duration.ofSeconds(8);

    private final LinkSession dialogue;
    private final FrameTransport traffic;
    private final RemoteStation member;
    private final Reply.Slot slot;
    private final short[] iq;
    private final BitSet missing = new BitSet();

    SymbolDownload(LinkSession dialogue, FrameTransport traffic, RemoteStation member, Reply.Slot slot) {
        this.dialogue = dialogue;
        this.traffic = traffic;
        this.member = member;
        this.slot = slot;
        iq = new short[2 * slot.symbolCount()];
        missing.set(0, slot.symbolCount());
    }

    /** Empty unless every symbol came. */
    Optional<ReceivedSlot> run() throws InterruptedException {
        long start = System.nanoTime();
        int fruitless = 0;
        while (!missing.isEmpty()) {
            if (fruitless == RetryPolicy.PATIENCE.size()
                    || !traffic.isOpen()
                    || System.nanoTime() - start > LONGEST.toNanos()) {
                return Optional.empty();
            }
            int before = missing.cardinality();
            int asked = fetch(fruitless);
            int came = before - missing.cardinality();
            fruitless = came == 0 ? fruitless + 1 : 0;
            if (came < asked) {

                traffic.countRetransmission();
                member.askedAgain();
            }
        }
        return Optional.of(new ReceivedSlot(new SymbolBlock(iq, slot.scale()), slot.noisePower(), slot.clipped()));
    }

    /**
     * Returns how many symbols it asked for. After a silence that is only a few: a station that was merely held up will
     * answer every repeat, and whole slots would choke the line.
     */
    private int fetch(int silences) throws InterruptedException {
        int perFrame = Math.min(
                dialogue.isWary() || silences > 0 ? WARY_SYMBOLS_PER_FRAME : Protocol.MAX_SYMBOLS_PER_FRAME,
                dialogue.mostReplies(2 * BYTES_PER_SYMBOL));
        int frameBytes = FRAME_OVERHEAD + perFrame * BYTES_PER_SYMBOL;
        List<Request.Span> spans = firstMissing(perFrame * (silences > 0 ? 1 : dialogue.mostReplies(frameBytes)));
        int end = spans.get(spans.size() - 1).end();
        int frames = spans.stream()
                .mapToInt(span -> (span.count() + perFrame - 1) / perFrame)
                .sum();
        dialogue.ask(
                member.address(),
                new Request.Fetch(perFrame, spans),
                new LinkSession.Expected(
                        frames,
                        missing.cardinality() * BYTES_PER_SYMBOL + frames * FRAME_OVERHEAD,
                        Duration.ZERO,
                        RetryPolicy.PATIENCE.get(silences)),
                frame -> {
                    store(frame);
                    // More than this request asked for may be on its way, in answer to the one before.
                    return silences > 0 ? missing.isEmpty() : !missing.get(end - 1);
                });
        return spans.stream().mapToInt(Request.Span::count).sum();
    }

    private List<Request.Span> firstMissing(int most) {
        List<Request.Span> spans = new ArrayList<>();
        int left = most;
        for (int first = missing.nextSetBit(0); first >= 0 && left > 0; ) {
            int count = Math.min(left, missing.nextClearBit(first) - first);
            spans.add(new Request.Span(first, count));
            left -= count;
            first = missing.nextSetBit(first + count);
        }
        return spans;
    }

    private void store(Frame frame) {
        if (frame.address() == member.address()
                && frame.message() instanceof Reply.Symbols symbols
                && symbols.first() + symbols.count() <= slot.symbolCount()) {
            symbols.iq().duplicate().get(iq, 2 * symbols.first(), 2 * symbols.count());
            missing.clear(symbols.first(), symbols.first() + symbols.count());
            member.heard();
        }
    }
}
