package org.cohrelay.platform.host;

import java.nio.file.Path;
import java.util.List;

/** A running process, with the words of its command line. */
public record HostProcess(long pid, List<String> words) {
    static HostProcess of(Host host, long pid) {
        String line = host.text(Path.of("/proc/" + pid + "/cmdline"));
        return new HostProcess(pid, line.isEmpty() ? List.of("a hidden process") : List.of(line.split("\0", -1)));
    }

    /** The program's name. CohRelay runs as {@code java}, but is named {@code cohrelay} here. */
    public String name() {
        String command = words.get(0).replaceFirst("^.*/", "");
        boolean ours = command.equals("java")
                && words.stream()
                        .anyMatch(word -> word.matches("(.*/)?cohrelay[^/]*\\.jar|org\\.cohrelay\\.cli\\.Main"));
        return ours ? "cohrelay" : command;
    }

    public boolean isCohrelay() {
        return name().equals("cohrelay");
    }

    /** Whether this is a getty, a login or a login shell. */
    public boolean isLogin() {
        return name().endsWith("getty") || name().equals("login") || name().startsWith("-");
    }

    public boolean isModemManager() {
        return name().equals("ModemManager");
    }

    /** The name and process id, without the arguments, which may hold a password. */
    public String describe() {
        return name() + " (process " + pid + ")";
    }
}
