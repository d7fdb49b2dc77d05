package org.cohrelay.platform.systemd;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Points jSerialComm, JNA and Pi4J at the package's copies of their native code, so that none is unpacked into a
 * temporary folder. Only the JVM knows which set fits: a Pi often runs a 32-bit Java on a 64-bit kernel.
 */
public final class InstalledNatives {
    /** Names a folder that holds one folder for each {@code os.arch}. */
    private static final String ROOT_PROPERTY = "cohrelay.natives";

    private static final List<String> PATH_PROPERTIES =
            List.of("jSerialComm.library.path", "jna.boot.library.path", "pi4j.library.path");

    private InstalledNatives() {}

    /** Call this before any of the three is used. A path that the user has set is kept. */
    public static void use() {
        String root = System.getProperty(ROOT_PROPERTY);
        if (root == null) {
            return;
        }
        Path folder = Path.of(root, System.getProperty("os.arch")).toAbsolutePath();
        if (Files.isDirectory(folder)) {
            PATH_PROPERTIES.forEach(property -> System.getProperties().putIfAbsent(property, folder.toString()));
            // Or JNA would still tidy its temporary folder, and print a stack trace where it cannot.
            System.getProperties().putIfAbsent("jna.nounpack", "true");
        }
    }
}
