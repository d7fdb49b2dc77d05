package org.cohrelay.function;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.PublicApi;
import org.cohrelay.base.Text;
import org.cohrelay.radio.Encoding;
import org.cohrelay.radio.Term;

/** Every function that the commands offer. To add one, list it in {@link #FORMS}. */
@PublicApi
public final class Aggregates {
    private static final int MOST_BINS = 256;
    private static final int MOST_FUNCTIONS = 32;

    /** {@code usage}: the name, then a colon and a word for each number that it takes. */
    private record Form(String usage, BiFunction<String, double[], Aggregate> maker) {}

    private static final List<Form> FORMS = List.of(
            new Form("mean", (name, none) -> new MomentFunction(name, MomentFunction.Kind.MEAN)),
            new Form("sum", (name, none) -> new MomentFunction(name, MomentFunction.Kind.SUM)),
            new Form("variance", (name, none) -> new MomentFunction(name, MomentFunction.Kind.VARIANCE)),
            new Form("geometric-mean", (name, none) -> new MomentFunction(name, MomentFunction.Kind.GEOMETRIC_MEAN)),
            new Form("count-above:T", (name, numbers) -> new CountAbove(name, new Term.Above(numbers[0]))),
            new Form("histogram:LO:HI:BINS", Aggregates::histogram));

    private Aggregates() {}

    /**
     * Reads functions as {@code --function} takes them. One that is named twice counts once.
     *
     * @throws BadInputException if one is unknown or malformed, or if they do not fit in one slot
     */
    public static List<Aggregate> parse(List<String> texts) {
        List<Aggregate> functions = texts.stream()
                .map(String::strip)
                .distinct()
                .map(Aggregates::parse)
                .toList();
        if (functions.isEmpty() || functions.size() > MOST_FUNCTIONS) {
            throw new BadInputException(
                    "--function names " + functions.size() + " functions", "Name from 1 to " + MOST_FUNCTIONS);
        }
        int components = functions.stream()
                .map(Aggregate::term)
                .distinct()
                .mapToInt(Term::componentCount)
                .sum();
        if (components > Encoding.MOST_COMPONENTS) {
            throw new BadInputException(
                    "the functions need " + components + " symbols, and a slot has " + Encoding.MOST_COMPONENTS,
                    "Give --function fewer histogram bins");
        }
        return functions;
    }

    private static Aggregate parse(String text) {
        String[] parts = text.split(":", -1);
        for (Form form : FORMS) {
            String[] words = form.usage().split(":", -1);
            if (words[0].equalsIgnoreCase(parts[0])) {
                if (parts.length != words.length) {
                    throw bad(text, "has the wrong number of parts", "Write " + form.usage());
                }
                double[] numbers = Arrays.stream(parts)
                        .skip(1)
                        .mapToDouble(part -> number(text, part))
                        .toArray();
                return form.maker().apply(text, numbers);
            }
        }
        throw bad(text, "is unknown", "Use " + FORMS.stream().map(Form::usage).collect(Collectors.joining(", ")));
    }

    private static double number(String text, String part) {
        if (!part.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
                || Math.abs(Double.parseDouble(part)) > 1e100) {
            throw bad(text, "has " + Text.quoted(part) + " for a number", "Write one such as 21.5, within ±1e100");
        }
        return Double.parseDouble(part);
    }

    private static Aggregate histogram(String text, double[] numbers) {
        if (numbers[0] >= numbers[1]) {
            throw bad(text, "has no range", "Make LO less than HI");
        }
        if (numbers[2] != Math.rint(numbers[2]) || numbers[2] < 1 || numbers[2] > MOST_BINS) {
            throw bad(text, "cannot have that many bins", "Give a whole number from 1 to " + MOST_BINS);
        }
        return new Histogram(text, new Term.Bins(numbers[0], numbers[1], (int) numbers[2]));
    }

    private static BadInputException bad(String text, String fault, String remedy) {
        return new BadInputException("the function " + Text.quoted(text) + " " + fault, remedy);
    }
}
