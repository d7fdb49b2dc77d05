package org.cohrelay.platform.host;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds which processes use a device or a connection, from /proc alone: the device itself is never opened. */
public record Processes(Host host) {
    private static final Path PROC = Path.of("/proc");
    private static final Pattern LOCK = Pattern.compile("\\d+: \\w+ +\\w+ +\\w+ +(\\d+) (\\S+) .*");
    private static final String ESTABLISHED = "01";

    public List<HostProcess> all() {
        return pids().map(pid -> HostProcess.of(host, pid)).toList();
    }

    /**
     * Those that have a device open. Only root sees other users' open files, so their locks and controlling terminals,
     * which all can see, count too.
     *
     * @param device with its links resolved
     */
    public List<HostProcess> holding(Path device) {
        Set<Long> lockers = lockers(device);
        long number = attribute(device, "unix:rdev");
        return Stream.concat(
                        lockers.stream(),
                        pids().filter(pid -> hasOpen(pid, device) || (number > 0 && terminalOf(pid) == number)))
                .distinct()
                .map(pid -> HostProcess.of(host, pid))
                .toList();
    }

    /** Whether any program here has a TCP connection to that address. */
    public boolean isConnectedTo(InetAddress address, int port) {
        return Stream.of("net/tcp", "net/tcp6")
                .flatMap(table -> host.text(PROC.resolve(table)).lines())
                .map(line -> line.strip().split("\\s+", -1))
                .filter(row -> row.length > 3 && row[3].equals(ESTABLISHED))
                .anyMatch(row -> procNetForms(address, port).contains(row[2]));
    }

    /** The kernel prints an address as 32-bit words in the machine's byte order, and maps IPv4 into IPv6 for Java. */
    private static List<String> procNetForms(InetAddress address, int port) {
        ByteBuffer bytes = ByteBuffer.wrap(address.getAddress()).order(ByteOrder.nativeOrder());
        StringBuilder plain = new StringBuilder();
        while (bytes.hasRemaining()) {
            plain.append(String.format("%08X", bytes.getInt()));
        }
        plain.append(String.format(":%04X", port));
        String mapped = ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN) ? "FFFF0000" : "0000FFFF";
        return List.of(plain.toString(), "0".repeat(16) + mapped + plain);
    }

    private Stream<Long> pids() {
        return host.list(PROC, "[0-9]*").stream()
                .map(folder -> String.valueOf(folder.getFileName()))
                .filter(name -> name.matches("\\d+"))
                .map(Long::valueOf);
    }

    /** The program at the far end of a pseudo-terminal keeps this end open too, and is not in the way. */
    private boolean hasOpen(long pid, Path device) {
        List<Path> open = host.list(PROC.resolve(pid + "/fd"), "*").stream()
                .flatMap(descriptor -> host.target(descriptor).stream())
                .toList();
        boolean farEnd = device.startsWith("/dev/pts") && open.stream().anyMatch(file -> file.endsWith("ptmx"));
        return open.contains(device) && !farEnd;
    }

    /** The seventh field of {@code stat}. The second is a name in brackets, which may hold anything. */
    private long terminalOf(long pid) {
        String stat = host.text(PROC.resolve(pid + "/stat"));
        String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", -1);
        return fields.length > 4 && fields[4].matches("\\d+") ? Long.parseLong(fields[4]) : 0;
    }

    /** A lock names its file by the major and minor numbers of the file system, and the inode. */
    private Set<Long> lockers(Path device) {
        long system = attribute(device, "unix:dev");
        String file = String.format(
                Locale.ROOT,
                "%02x:%02x:%d",
                (system >> 8) & 0xfff,
                (system & 0xff) | ((system >> 12) & 0xfff00),
                attribute(device, "unix:ino"));
        return host.text(PROC.resolve("locks"))
                .lines()
                .map(LOCK::matcher)
                .filter(lock -> lock.matches() && lock.group(2).equals(file))
                .map(lock -> Long.valueOf(lock.group(1)))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private long attribute(Path file, String name) {
        try {
            return (Long) Files.getAttribute(host.locate(file), name);
        } catch (IOException | UnsupportedOperationException unknown) {
            return 0;
        }
    }
}
