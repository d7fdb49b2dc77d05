package org.cohrelay.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.Text;
import org.cohrelay.link.controller.SerialRadio;
import org.cohrelay.link.transport.PortName;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that put the controller on serial links, in place of the simulated air. A picocli mixin. */
final class SerialOptions {
    /** Real stations share their band, so they do not send back to back unless told to. */
    static final double USUAL_INTERVAL_SECONDS = 1;

    private static final int MOST_PORTS = 256;

    /** What USB adapters and the stations' schedulers add to the time on the wire, and what a network adds. */
    private static final int DEVICE_JITTER_MS = 10;

    private static final int NETWORK_JITTER_MS = 25;

    /** The scenario's options that also mean something to a controller of real stations. */
    private static final Set<String> FOR_ANY_RADIO = Set.of("--seed", "--shared-reference");

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command = CommandSpec.create();

    @Option(
            names = "--serial",
            paramLabel = "PORT",
            // A comma within a folder's name does not start another port.
            split = ",(?=\\s*(?:[/.]|tcp:))",
            splitSynopsisLabel = ",",
            description = "The stations' ports: devices, or tcp://HOST:PORT (default: simulate the stations).")
    private List<PortName> ports = new ArrayList<>();

    @Option(names = "--baud", paramLabel = "N", description = "The rate of the serial links (default: 921600).")
    private int baud = PortName.DEFAULT_BAUD;

    boolean isUsed() {
        return !ports.isEmpty();
    }

    List<PortName> ports() {
        Set<PortName> seen = new HashSet<>();
        for (PortName port : ports) {
            if (!seen.add(port)) {
                throw new BadInputException(
                        "--serial names " + Text.quoted(port.toString()) + " twice",
                        "Name each port once, however many stations share it");
            }
        }
        RangeCheck.within("the number of ports in --serial", ports.size(), 0, MOST_PORTS, "");
        return List.copyOf(ports);
    }

    int baud() {
        return (int) RangeCheck.within("--baud", baud, PortName.MIN_BAUD, PortName.MAX_BAUD, ", such as 921600");
    }

    int usualArmingSkewMs() {
        if (!isUsed()) {
            return SimulatedBackend.ARMING_SKEW_MS;
        }
        boolean networked = ports.stream().anyMatch(PortName.Tcp.class::isInstance);
        return SerialRadio.startMs(baud()) + (networked ? NETWORK_JITTER_MS : DEVICE_JITTER_MS);
    }

    SerialBackend open() {
        List<PortName> checked = ports();
        noteIgnored();
        return new SerialBackend(SerialRadio.open(checked, baud(), this::note), this::note);
    }

    void noteIgnored() {
        List<String> ignored = Stream.concat(
                        Mixins.given(command, "scenario").stream(),
                        Mixins.given(command, "policy").stream()
                                .filter(option -> option.longestName().equals("--noise-dbm")))
                .map(OptionSpec::longestName)
                .filter(name -> !FOR_ANY_RADIO.contains(name))
                .toList();
        if (!ignored.isEmpty()) {
            note(String.join(", ", ignored) + ": for the simulated air, and ignored on serial links."
                    + " For a virtual testbed, give them to emulate.");
        }
    }

    private void note(String sentence) {
        Notes.print(command, List.of(sentence));
    }
}
