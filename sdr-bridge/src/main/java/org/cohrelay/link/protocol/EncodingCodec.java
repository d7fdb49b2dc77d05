package org.cohrelay.link.protocol;

import java.util.List;
import org.cohrelay.radio.Encoding;
import org.cohrelay.radio.Term;

/** Reads and writes an {@link Encoding}: the rule by which nodes turn a reading into components. */
final class EncodingCodec {
    private static final int MOMENTS = 0;
    private static final int LOG_MOMENTS = 1;
    private static final int ABOVE = 2;
    private static final int BINS = 3;

    private EncodingCodec() {}

    static void write(Encoding encoding, PayloadWriter out) {
        out.u16(encoding.terms().size());
        for (Term term : encoding.terms()) {
            if (term instanceof Term.Moments moments) {
                int kind = switch (moments.transform()) {
                    case IDENTITY -> MOMENTS;
                    case LOGARITHM -> LOG_MOMENTS;
                };
                out.u8(kind).f64(moments.centre()).f64(moments.reach());
            } else if (term instanceof Term.Above above) {
                out.u8(ABOVE).f64(above.threshold());
            } else {
                Term.Bins bins = (Term.Bins) term;
                out.u8(BINS).f64(bins.low()).f64(bins.high()).u16(bins.count());
            }
        }
        encoding.offsets().forEach(out::u8);
    }

    static Encoding read(PayloadReader in) {
        List<Term> terms = in.repeat(in.u16(), () -> readTerm(in));
        return new Encoding(
                terms, in.repeat(terms.stream().mapToInt(Term::componentCount).sum(), in::u8));
    }

    private static Term readTerm(PayloadReader in) {
        int kind = in.u8();
        return switch (kind) {
            case MOMENTS -> new Term.Moments(Term.Transform.IDENTITY, in.f64(), in.f64());
            case LOG_MOMENTS -> new Term.Moments(Term.Transform.LOGARITHM, in.f64(), in.f64());
            case ABOVE -> new Term.Above(in.f64());
            case BINS -> new Term.Bins(in.f64(), in.f64(), in.u16());
            default -> throw new IllegalArgumentException("no term is of kind " + kind);
        };
    }
}
