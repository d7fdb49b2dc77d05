package org.cohrelay.function;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.Internal;
import org.cohrelay.base.PluginRegistry;
import org.cohrelay.base.PublicApi;
import org.cohrelay.base.Text;
import org.cohrelay.radio.Encoding;
import org.cohrelay.radio.Term;

/**
 * The built-in functions, and those of plug-ins on the class path or in the folder that {@code COHRELAY_PLUGINS} names.
 * Its methods throw if a plug-in is broken. Thread-safe.
 */
@PublicApi
public final class Aggregates {
    private static final int MAX_BINS = 256;
    private static final int MAX_FUNCTIONS = 32;

    private record BuiltIn(String name, List<String> parameters, BiFunction<String, double[], Aggregate> constructor)
            implements AggregateFactory {
        @Override
        public Aggregate create(String text, double[] numbers) {
            return constructor.apply(text, numbers);
        }
    }

    private static final PluginRegistry<AggregateFactory> REGISTRY = new PluginRegistry<>(
            "function",
            AggregateFactory::name,
            List.of(
                    moment("mean", MomentFunction.Kind.MEAN),
                    moment("sum", MomentFunction.Kind.SUM),
                    moment("variance", MomentFunction.Kind.VARIANCE),
                    moment("geometric-mean", MomentFunction.Kind.GEOMETRIC_MEAN),
                    new BuiltIn(
                            "count-above",
                            List.of("T"),
                            (text, numbers) -> new CountAbove(text, new Term.Above(numbers[0]))),
                    new BuiltIn("histogram", List.of("LO", "HI", "BINS"), Aggregates::histogram)),
            List.of(
                    new PluginRegistry.Service<>(Aggregate.class, Aggregate::name, PluginAggregateFactory::ofFunction),
                    new PluginRegistry.Service<>(
                            AggregateFactory.class, AggregateFactory::name, PluginAggregateFactory::of)));

    private Aggregates() {}

    /** How each function is written, such as {@code count-above:T}: the built-in ones, then those of plug-ins. */
    public static List<String> usages() {
        return REGISTRY.all().stream().map(Aggregates::usage).toList();
    }

    /**
     * Reads functions as {@code --function} takes them. One that is named twice counts once.
     *
     * @throws BadInputException if one is unknown or malformed, or if they do not fit in one slot
     */
    public static List<Aggregate> parse(List<String> texts) {
        return requireFit(texts.stream()
                .map(String::strip)
                .distinct()
                .map(Aggregates::parse)
                .toList());
    }

    /** Returns the functions if their names differ and they fit in one slot. */
    @Internal
    public static List<Aggregate> requireFit(List<Aggregate> functions) {
        if (functions.stream().map(Aggregate::name).distinct().count() < functions.size()) {
            throw new BadInputException("two functions have the same name", "Give each a name of its own");
        }
        if (functions.isEmpty() || functions.size() > MAX_FUNCTIONS) {
            throw new BadInputException(
                    "--function names " + functions.size() + " functions", "Name from 1 to " + MAX_FUNCTIONS);
        }
        int components = functions.stream()
                .map(Aggregate::term)
                .distinct()
                .mapToInt(Term::componentCount)
                .sum();
        if (components > Encoding.MAX_COMPONENTS) {
            throw new BadInputException(
                    "the functions need " + components + " symbols, and a slot has " + Encoding.MAX_COMPONENTS,
                    "Give --function fewer histogram bins");
        }
        return functions;
    }

    private static Aggregate parse(String text) {
        String[] parts = text.split(":", -1);
        AggregateFactory factory = REGISTRY.find(parts[0])
                .orElseThrow(() -> bad(text, "is unknown", "Use " + String.join(", ", usages()) + PluginRegistry.HINT));
        if (parts.length != 1 + factory.parameters().size()) {
            throw bad(text, "has the wrong number of parts", "Write " + usage(factory));
        }
        return factory.create(
                text,
                Arrays.stream(parts)
                        .skip(1)
                        .mapToDouble(part -> number(text, part))
                        .toArray());
    }

    private static String usage(AggregateFactory factory) {
        return factory.parameters().isEmpty()
                ? factory.name()
                : factory.name() + ":" + String.join(":", factory.parameters());
    }

    private static AggregateFactory moment(String name, MomentFunction.Kind kind) {
        return new BuiltIn(name, List.of(), (text, none) -> new MomentFunction(text, kind));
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
        if (numbers[2] != Math.rint(numbers[2]) || numbers[2] < 1 || numbers[2] > MAX_BINS) {
            throw bad(text, "cannot have that many bins", "Give a whole number from 1 to " + MAX_BINS);
        }
        return new Histogram(text, new Term.Bins(numbers[0], numbers[1], (int) numbers[2]));
    }

    private static BadInputException bad(String text, String fault, String remedy) {
        return new BadInputException("the function " + Text.quoted(text) + " " + fault, remedy);
    }
}
