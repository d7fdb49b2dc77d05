package org.cohrelay.sim.emulation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cohrelay.base.BadInputException;
import org.cohrelay.link.transport.PseudoTerminal;

/** A folder of stable symbolic links to pseudo-terminals, locked by one emulator at a time. */
final class PortFolder implements AutoCloseable {
    private final Path folder;
    private final FileChannel lock;
    private final Map<Path, PseudoTerminal> terminals = new LinkedHashMap<>();

    PortFolder(Path folder) {
        this.folder = folder;
        try {
            Files.createDirectories(folder);
            lock = FileChannel.open(folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!tryLock()) {
                lock.close();
                throw BadInputException.inFile(
                        folder, "another emulate is using these ports", "Stop it, or write another configuration");
            }
        } catch (IOException fault) {
            throw unwritable(folder);
        }
    }

    Path pathOf(String name) {
        return folder.resolve(name);
    }

    PseudoTerminal add(String name) {
        Path path = pathOf(name);
        if (Files.exists(path, LinkOption.NOFOLLOW_LINKS) && !Files.isSymbolicLink(path)) {
            throw BadInputException.inFile(path, "it is in the way of a port's name", "Move it");
        }
        PseudoTerminal terminal = PseudoTerminal.open();
        terminals.put(path, terminal);
        try {
            terminal.linkAs(path);
        } catch (IOException fault) {
            throw unwritable(folder);
        }
        return terminal;
    }

    @Override
    public void close() {
        try (lock) {
            for (Path path : terminals.keySet()) {
                Files.deleteIfExists(path);
            }
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        } finally {
            terminals.values().forEach(PseudoTerminal::close);
        }
    }

    private boolean tryLock() throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    private static BadInputException unwritable(Path folder) {
        return BadInputException.inFile(
                folder,
                "the ports' names cannot be made here",
                "Use a folder that you can write to and that takes links");
    }
}
