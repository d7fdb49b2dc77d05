package org.cohrelay.platform.gpio;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.cohrelay.base.BadInputException;

/**
 * Which signal is on which pin of a Raspberry Pi.
 *
 * @param numbers GPIO (BCM) numbers, of the signals that are wired
 * @param activeLow the signals that are on when their pin is low
 */
public record Pinout(Map<PinFunction, Integer> numbers, Set<PinFunction> activeLow) {
    /** GPIO 0 and 1 belong to a HAT's EEPROM. */
    private static final int FIRST = 2;

    private static final int LAST = 27;

    /** The board pulls these up for I²C, much harder than the chip can pull them down. */
    private static final Set<Integer> PULLED_UP = Set.of(2, 3);

    public Pinout {
        numbers = Collections.unmodifiableMap(new TreeMap<>(numbers));
        activeLow = Set.copyOf(activeLow);
        Map<Integer, PinFunction> users = new HashMap<>();
        numbers.forEach((function, number) -> {
            if (number < FIRST || number > LAST) {
                throw new BadInputException(
                        function.option() + " is " + number,
                        "Give a GPIO (BCM) number from " + FIRST + " to " + LAST + ", not a position on the header");
            }
            PinFunction other = users.put(number, function);
            if (other != null) {
                throw new BadInputException(
                        other.option() + " and " + function.option() + " are both " + number,
                        "Give each a pin of its own");
            }
        });
        for (PinFunction function : PinFunction.values()) {
            if (activeLow.contains(function) && !numbers.containsKey(function)) {
                throw new BadInputException(
                        "--active-low names " + function.label() + ", which has no pin", "Give " + function.option());
            }
        }
        if (activeLow.contains(PinFunction.INHIBIT) && PULLED_UP.contains(numbers.get(PinFunction.INHIBIT))) {
            throw new BadInputException(
                    "the board pulls GPIO 2 and 3 up, so a broken wire would not inhibit on an active-low pin there",
                    "Give another " + PinFunction.INHIBIT.option());
        }
    }

    public boolean has(PinFunction function) {
        return numbers.containsKey(function);
    }
}
