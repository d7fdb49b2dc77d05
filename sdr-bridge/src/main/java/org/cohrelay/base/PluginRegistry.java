package org.cohrelay.base;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Things that users select by name: the built-in ones, then the plug-ins of the class path and of the folder in
 * {@code COHRELAY_PLUGINS}. Plug-ins are loaded once, on first use. Thread-safe.
 */
@Internal
public final class PluginRegistry<T> {
    /** Ends the remedy for an unknown name. */
    public static final String HINT = ", or set " + PluginLoader.VARIABLE + " to the folder that has its plug-in";

    /** Names appear unquoted in option lists, CSV files and MQTT topics. */
    private static final String NAME = "[\\p{L}\\p{N}][\\p{L}\\p{N}._+-]{0,39}";

    /**
     * An interface that plug-ins implement.
     *
     * @param nameOf asks an implementation for its name
     * @param wrapper makes the registry's entry, which must call the implementation through the {@link Plugin}
     */
    public record Service<S, T>(Class<S> type, Function<S, String> nameOf, BiFunction<Plugin, S, T> wrapper) {}

    private final String noun;
    private final Function<T, String> nameOf;
    private final List<T> builtIn;
    private final List<Service<?, T>> services;
    private final Supplier<PluginLoader> loader;

    private @Nullable List<T> all;

    /** {@code noun}: what messages call an entry, such as "policy". */
    public PluginRegistry(String noun, Function<T, String> nameOf, List<T> builtIn, List<Service<?, T>> services) {
        this(noun, nameOf, builtIn, services, PluginLoader::shared);
    }

    PluginRegistry(
            String noun,
            Function<T, String> nameOf,
            List<T> builtIn,
            List<Service<?, T>> services,
            Supplier<PluginLoader> loader) {
        this.noun = noun;
        this.nameOf = nameOf;
        this.builtIn = builtIn;
        this.services = services;
        this.loader = loader;
    }

    /** Throws an error that names the jar if a plug-in is broken or its name is taken. */
    public synchronized List<T> all() {
        if (all == null) {
            // A plug-in's constructor may look up a built-in entry to delegate to.
            all = builtIn;
            List<T> loaded = null;
            try {
                loaded = load();
                return loaded;
            } finally {
                all = loaded;
            }
        }
        return all;
    }

    /** Ignores case. */
    public Optional<T> find(String name) {
        // Opening the program's own jar costs milliseconds, which a start with no plug-ins should not pay.
        Optional<T> found = loader.get().isSingleJar() ? findIn(builtIn, name) : Optional.empty();
        return found.isPresent() ? found : findIn(all(), name);
    }

    private Optional<T> findIn(List<T> entries, String name) {
        for (T entry : entries) {
            if (nameOf.apply(entry).equalsIgnoreCase(name)) {
                return Optional.of(entry);
            }
        }
        return Optional.empty();
    }

    private List<T> load() {
        List<T> entries = new ArrayList<>(builtIn);
        Map<String, String> owners = new HashMap<>();
        for (T entry : builtIn) {
            owners.put(key(nameOf.apply(entry)), "");
        }
        for (Service<?, T> service : services) {
            for (PluginLoader.Provider provider : loader.get().providers(service.type())) {
                entries.add(create(service, provider, owners));
            }
        }
        return List.copyOf(entries);
    }

    /** {@code owners}: the source of each name that is taken; empty for a built-in one. */
    private <S> T create(Service<S, T> service, PluginLoader.Provider provider, Map<String, String> owners) {
        Class<?> type = provider.type();
        Plugin unnamed = new Plugin(provider.source(), noun, type.getName(), type);
        S instance = service.type().cast(unnamed.instantiate());
        String name = unnamed.call(() -> service.nameOf().apply(instance));
        if (!name.matches(NAME)) {
            throw new BadInputException(
                    unnamed + " has the unusable name " + Text.quoted(name),
                    "Use up to 40 letters, digits and . _ + -, starting with a letter or a digit");
        }
        Plugin plugin = new Plugin(provider.source(), noun, name, type);
        String owner = owners.putIfAbsent(key(name), plugin.isBuiltIn(service.type()) ? "" : provider.source());
        if (owner != null) {
            throw new BadInputException(
                    plugin + " has the same name as " + (owner.isEmpty() ? "a built-in one" : "one in " + owner),
                    "Rename it, or remove its jar");
        }
        return service.wrapper().apply(plugin, instance);
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
