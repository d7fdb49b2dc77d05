package org.cohrelay.deploy;

import com.fazecast.jSerialComm.SerialPort;
import com.pi4j.library.gpiod.internal.GpioD;
import com.sun.jna.Native;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cohrelay.platform.systemd.InstalledNatives;

/** Calls into each native library, then prints the files that the kernel has mapped for them. */
public final class NativesProbe {
    private NativesProbe() {}

    public static void main(String[] args) throws IOException, ReflectiveOperationException {
        InstalledNatives.use();
        SerialPort.getVersion();
        Native.getLastError();
        if (!System.getProperty("os.arch").equals("amd64")) {
            Method version = GpioD.class.getDeclaredMethod("getVersion");
            version.setAccessible(true);
            System.out.println("libgpiod " + version.invoke(null));
        }
        Files.readAllLines(Path.of("/proc/self/maps")).stream()
                .filter(line -> line.matches(".*(jSerialComm|jnidispatch|jna|gpiod)[^/]*"))
                .map(line -> line.substring(line.indexOf('/')))
                .distinct()
                .forEach(System.out::println);
    }
}
