package org.cohrelay.base;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the classes that {@code META-INF/services} files declare, on the class path and in the jars of the plug-in
 * folder. It reads those files itself, because {@code ServiceLoader} does not say which jar a bad entry is in, and hides
 * a class that two jars declare. Immutable.
 */
final class PluginLoader {
    static final String VARIABLE = "COHRELAY_PLUGINS";

    private static final String PROPERTY = "cohrelay.plugins";
    private static final String SERVICES = "META-INF/services/";
    private static final String CLASS_PATH = "java.class.path";

    private static @Nullable PluginLoader shared;

    /** One line of a service file, with the jar or class folder that holds the file. */
    private record Entry(String source, String className) {}

    /** A class that is declared as a service's implementation. */
    record Provider(String source, Class<?> type) {}

    private final ClassLoader classPath;
    private final ClassLoader loader;

    /** The folder's classes, by the name of their service. */
    private final Map<String, List<Provider>> inFolder = new HashMap<>();

    /** {@code folder}: empty for none. All its jars share one class loader, so that a plug-in sees its libraries. */
    PluginLoader(String folder, ClassLoader classPath) {
        this.classPath = classPath;
        if (folder.isEmpty()) {
            loader = classPath;
            return;
        }
        List<Path> jars = jarsIn(Path.of(folder));
        List<URL> urls = new ArrayList<>();
        for (Path jar : jars) {
            try {
                new JarFile(jar.toFile()).close();
                urls.add(jar.toUri().toURL());
            } catch (IOException fault) {
                throw unreadable(jar, fault);
            }
        }
        loader = new URLClassLoader(urls.toArray(URL[]::new), classPath);
        jars.forEach(this::index);
    }

    /** The process's loader, for the folder that the system property or else the environment variable names. */
    static synchronized PluginLoader shared() {
        if (shared == null) {
            String folder = System.getProperty(PROPERTY, Objects.requireNonNullElse(System.getenv(VARIABLE), ""));
            shared = new PluginLoader(folder, applicationLoader());
        }
        return shared;
    }

    /** Whether there is no plug-in folder, and the class path is a single jar, as under {@code java -jar}. */
    boolean isSingleJar() {
        return loader == classPath && classPathIsOneJar();
    }

    /** The class path's implementations of a service, then the folder's. */
    List<Provider> providers(Class<?> service) {
        List<Provider> providers = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (Entry entry : onClassPath(SERVICES.concat(service.getName()))) {
            if (seen.add(entry.className())) {
                providers.add(resolve(entry, service));
            }
        }
        for (Provider provider : inFolder.getOrDefault(service.getName(), List.of())) {
            // A jar may be both on the class path and in the folder, as CohRelay's own is if a build copied it there.
            if (seen.add(provider.type().getName())) {
                providers.add(provider);
            }
        }
        return providers;
    }

    /** Explains why the JVM cannot link a plug-in. {@code subject} names the jar and the class. */
    static BadInputException linkageError(String subject, LinkageError error) {
        BadInputException explained;
        if (error instanceof UnsupportedClassVersionError) {
            explained = new BadInputException(
                    subject + " needs a newer Java than this one, which is Java "
                            + Runtime.version().feature() + " ("
                            + String.valueOf(error.getMessage()).split(" ", 2)[0] + ")",
                    "Compile it with --release 17, or set JAVA_HOME to a newer Java");
        } else if (error.getCause() instanceof ClassNotFoundException missing) {
            explained = new BadInputException(
                    subject + " needs the class " + missing.getMessage() + ", which is missing",
                    "Put the jar that has it beside the plug-in");
        } else if (error instanceof UnsatisfiedLinkError) {
            explained = new BadInputException(
                    subject + " cannot load its native code (" + error.getMessage() + ")",
                    "Install the library that it needs");
        } else {
            explained = new BadInputException(
                    subject + " cannot be linked (" + error + ")",
                    "Build it again, against this release of CohRelay and the libraries beside it");
        }
        explained.initCause(error);
        return explained;
    }

    /** The context class loader if it is CohRelay's own or a descendant: any other cannot implement its interfaces. */
    private static ClassLoader applicationLoader() {
        ClassLoader own = PluginLoader.class.getClassLoader();
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        for (ClassLoader ancestor = context; ancestor != null; ancestor = ancestor.getParent()) {
            if (ancestor == own) {
                return context;
            }
        }
        return own;
    }

    private static List<Path> jarsIn(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(
                    VARIABLE + " names " + folder
                            + (Files.exists(folder) ? ", which is not a folder" : ", which cannot be found"),
                    "Set it to the folder that holds the plug-ins' jars, or unset it");
        }
        try (Stream<Path> files = Files.list(folder)) {
            // Hidden files are skipped: macOS copies x.jar with a ._x.jar that is no jar.
            return files.filter(file -> file.getFileName()
                            .toString()
                            .toLowerCase(Locale.ROOT)
                            .matches("(?s)[^.].*\\.jar"))
                    .sorted()
                    .toList();
        } catch (IOException fault) {
            throw new BadInputException(
                    VARIABLE + " names " + folder + ", which cannot be read", "Check its owner and mode");
        }
    }

    /** Resolves a jar's entries for all of CohRelay's services, so that a mistake shows whichever is asked for. */
    private void index(Path jar) {
        try (JarFile file = new JarFile(jar.toFile())) {
            for (JarEntry member : Collections.list(file.entries())) {
                if (member.getName().startsWith(SERVICES + "org.cohrelay.")) {
                    Class<?> service = service(jar, member.getName());
                    for (Entry entry : parse(jar.toString(), file.getInputStream(member))) {
                        add(service, resolve(entry, service));
                    }
                }
            }
        } catch (IOException | SecurityException fault) {
            throw unreadable(jar, fault instanceof IOException io ? io : new ZipException(fault.getMessage()));
        }
    }

    private Class<?> service(Path jar, String member) {
        try {
            return Class.forName(member.substring(SERVICES.length()), false, loader);
        } catch (ClassNotFoundException unknown) {
            throw BadInputException.inFile(
                    jar,
                    member + " is named after no interface of this release",
                    "Give the file the full name of the interface that the plug-in implements");
        }
    }

    private void add(Class<?> service, Provider provider) {
        List<Provider> providers = inFolder.computeIfAbsent(service.getName(), name -> new ArrayList<>());
        for (Provider other : providers) {
            if (other.type() == provider.type() && provider.type().getClassLoader() == loader) {
                throw new BadInputException(
                        provider.source() + ": the class " + provider.type().getName() + " is also declared by "
                                + other.source(),
                        "Remove one of the two jars, or rename one class");
            }
        }
        providers.add(provider);
    }

    private Provider resolve(Entry entry, Class<?> service) {
        String subject = entry.source() + ": the class " + Text.printable(entry.className());
        String file = SERVICES + service.getName();
        Class<?> type;
        try {
            type = Class.forName(entry.className(), false, loader);
        } catch (ClassNotFoundException missing) {
            throw new BadInputException(
                    subject + " is declared but missing", "Add it to the jar, or correct its full name in " + file);
        } catch (LinkageError error) {
            throw linkageError(subject, error);
        } catch (SecurityException refused) {
            throw new BadInputException(
                    subject + " cannot be loaded (" + refused.getMessage() + ")",
                    "Build the jar again, unsigned and with a package of its own");
        }
        if (!service.isAssignableFrom(type)) {
            throw new BadInputException(
                    subject + " does not implement " + service.getName(),
                    "Implement that interface, or remove the class from " + file);
        }
        return new Provider(entry.source(), type);
    }

    private boolean classPathIsOneJar() {
        return classPath == ClassLoader.getSystemClassLoader() && new File(System.getProperty(CLASS_PATH, "")).isFile();
    }

    private List<Entry> onClassPath(String member) {
        try {
            // Under java -jar, asking the class loader would search all of the JDK's modules too, which slows start-up.
            if (classPathIsOneJar()) {
                String path = System.getProperty(CLASS_PATH);
                try (JarFile jar = new JarFile(path)) {
                    Manifest manifest = jar.getManifest();
                    if (manifest == null || !manifest.getMainAttributes().containsKey(Attributes.Name.CLASS_PATH)) {
                        JarEntry found = jar.getJarEntry(member);
                        return found == null ? List.of() : parse(path, jar.getInputStream(found));
                    }
                }
            }
            List<Entry> entries = new ArrayList<>();
            for (URL url : Collections.list(classPath.getResources(member))) {
                entries.addAll(parse(sourceOf(url, member), url.openStream()));
            }
            return entries;
        } catch (IOException fault) {
            throw new FailureException(
                    "cannot read " + member + " from the class path (" + fault.getMessage() + ")",
                    "Check the jars on the class path",
                    fault);
        }
    }

    /** Turns {@code jar:file:/a.jar!/MEMBER} into {@code /a.jar}. */
    private static String sourceOf(URL url, String member) {
        String text = url.toString().replace("/" + member, "").replaceAll("^jar:|!$", "");
        try {
            return Objects.requireNonNullElse(URI.create(text).getPath(), text);
        } catch (IllegalArgumentException unescaped) {
            return text;
        }
    }

    /** Reads a service file, and closes it: one class on each line, and comments from {@code #}. */
    private static List<Entry> parse(String source, InputStream bytes) throws IOException {
        try (bytes) {
            return new String(bytes.readAllBytes(), UTF_8)
                    .replace("\uFEFF", "")
                    .lines()
                    .map(line -> line.split("#", -1)[0].strip())
                    .filter(name -> !name.isEmpty())
                    .distinct()
                    .map(name -> new Entry(source, name))
                    .toList();
        }
    }

    private static BadInputException unreadable(Path jar, IOException fault) {
        return BadInputException.inFile(
                jar,
                Files.isReadable(jar)
                        ? "it is not a valid jar (" + fault.getMessage() + ")"
                        : "it cannot be read, or is a broken link",
                (Files.isReadable(jar) ? "Copy or build it again" : "Check its owner and mode")
                        + ", or remove it from the folder in " + VARIABLE);
    }
}
