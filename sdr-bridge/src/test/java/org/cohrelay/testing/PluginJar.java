package org.cohrelay.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** Builds a jar of compiled classes and service files, as the author of a plug-in would. */
public final class PluginJar {
    private final Map<String, byte[]> members = new TreeMap<>();

    /** Compiles source files into a new folder under {@code scratch}, and returns that folder. */
    public static Path compile(Path scratch, String classPath, List<Path> sources) throws IOException {
        Path classes = Files.createTempDirectory(scratch, "classes");
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", classPath, "-d", classes.toString()));
        sources.forEach(source -> arguments.add(source.toString()));
        StringWriter messages = new StringWriter();
        PrintWriter out = new PrintWriter(messages);
        int status = ToolProvider.findFirst("javac").orElseThrow().run(out, out, arguments.toArray(String[]::new));
        assertThat(status).as("%s", messages).isZero();
        return classes;
    }

    /** Adds a class from a folder of compiled ones, with its nested classes. */
    public PluginJar withClass(Path classes, String className) throws IOException {
        String stem = className.replace('.', '/');
        try (Stream<Path> files = Files.walk(classes)) {
            for (Path file : files.toList()) {
                String name = classes.relativize(file).toString();
                if (name.equals(stem + ".class") || name.startsWith(stem + "$")) {
                    with(name, Files.readAllBytes(file));
                }
            }
        }
        assertThat(members).containsKey(stem + ".class");
        return this;
    }

    public PluginJar declaring(String service, String lines) {
        return with("META-INF/services/" + service, lines.getBytes(UTF_8));
    }

    public PluginJar with(String member, byte[] bytes) {
        members.put(member, bytes);
        return this;
    }

    public Path write(Path file) throws IOException {
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, byte[]> member : members.entrySet()) {
                jar.putNextEntry(new JarEntry(member.getKey()));
                jar.write(member.getValue());
            }
        }
        return file;
    }
}
