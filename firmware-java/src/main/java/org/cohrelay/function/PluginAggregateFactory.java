package org.cohrelay.function;

import java.util.List;
import java.util.function.BiFunction;
import org.cohrelay.base.Plugin;
import org.cohrelay.base.Text;

/** The registry's entry for a plug-in's function, whether or not it takes numbers. */
record PluginAggregateFactory(
        Plugin plugin, List<String> parameters, BiFunction<String, double[], Aggregate> constructor)
        implements AggregateFactory {

    static AggregateFactory of(Plugin plugin, AggregateFactory factory) {
        List<String> parameters = plugin.call(() -> List.copyOf(factory.parameters()));
        for (String parameter : parameters) {
            if (!parameter.matches("[\\p{L}\\p{N}_-]+")) {
                throw plugin.violation("has the parameter " + Text.quoted(parameter) + ", which is not a single word");
            }
        }
        return new PluginAggregateFactory(plugin, parameters, factory::create);
    }

    static AggregateFactory ofFunction(Plugin plugin, Aggregate function) {
        return new PluginAggregateFactory(plugin, List.of(), (text, none) -> function);
    }

    @Override
    public String name() {
        return plugin.name();
    }

    @Override
    public Aggregate create(String text, double[] numbers) {
        return new PluginAggregate(plugin, text, plugin.call(() -> constructor.apply(text, numbers)));
    }
}
