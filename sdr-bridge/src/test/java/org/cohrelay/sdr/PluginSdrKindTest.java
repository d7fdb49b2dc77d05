package org.cohrelay.sdr;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.FailureException;
import org.cohrelay.base.Plugin;
import org.cohrelay.dsp.Samples;
import org.cohrelay.station.StreamFault;
import org.junit.jupiter.api.Test;

class PluginSdrKindTest {
    private static final String SUBJECT = "x.jar: the SDR kind \"x\" ";

    @Test
    void everyMethodThatThrowsNamesThePlugin() {
        Sdr radio = throwing(new IllegalStateException("driver bug"));
        List<ThrowingCallable> calls = List.of(
                radio::description,
                radio::abilities,
                radio::transmitCarrierHz,
                radio::now,
                () -> radio.receive(0, 1, 0),
                () -> radio.transmit(0, Samples.zeros(1), 0),
                radio::flush,
                radio::rest,
                radio::checkPresent,
                radio::close);

        calls.forEach(call -> assertThatThrownBy(call)
                .isInstanceOf(FailureException.class)
                .hasMessageStartingWith(SUBJECT + "threw java.lang.IllegalStateException: driver bug"));
    }

    @Test
    void aStreamFaultPassesUnchanged() {
        StreamFault fault = new StreamFault(StreamFault.Kind.GAP, "overflow");
        Sdr radio = throwing(fault);

        assertThatThrownBy(() -> radio.receive(0, 1, 0)).isSameAs(fault);
        assertThatThrownBy(() -> radio.transmit(0, Samples.zeros(1), 0)).isSameAs(fault);
        assertThatThrownBy(radio::flush).isSameAs(fault);
    }

    @Test
    void thePluginsOwnErrorsKeepTheirClassAndWords() {
        assertThatThrownBy(throwing(new FailureException("it is unplugged", "Plug it in"))::checkPresent)
                .isInstanceOf(FailureException.class)
                .hasMessage(SUBJECT + "reports: it is unplugged. Plug it in.");
        assertThatThrownBy(throwing(new BadInputException("no such antenna", "Use RX2"))::abilities)
                .isInstanceOf(BadInputException.class)
                .hasMessage(SUBJECT + "reports: no such antenna. Use RX2.");
    }

    @Test
    void aMissingNativeLibraryIsExplained() {
        assertThatThrownBy(throwing(new UnsatisfiedLinkError("no vendor in java.library.path"))::now)
                .hasMessageStartingWith(SUBJECT + "cannot load its native code (no vendor");
    }

    @Test
    void aShortReadIsRefused() {
        assertThatThrownBy(() ->
                        open((proxy, method, arguments) -> Samples.zeros(3)).receive(0, 4, 0))
                .hasMessageStartingWith(SUBJECT + "returned 3 samples when asked for 4");
    }

    private static Sdr throwing(Throwable thrown) {
        return open((proxy, method, arguments) -> {
            throw thrown;
        });
    }

    private static Sdr open(InvocationHandler driver) {
        SdrKind kind = new SdrKind() {
            @Override
            public String name() {
                return "x";
            }

            @Override
            public Sdr open(SdrSettings settings) {
                return (Sdr) Proxy.newProxyInstance(Sdr.class.getClassLoader(), new Class<?>[] {Sdr.class}, driver);
            }
        };
        SdrSettings.Chain chain = new SdrSettings.Chain(Optional.empty(), OptionalDouble.empty());
        return new PluginSdrKind(new Plugin("x.jar", "SDR kind", "x", kind.getClass()), kind)
                .open(new SdrSettings(
                        "",
                        "",
                        0,
                        2440e6,
                        OptionalDouble.empty(),
                        Optional.empty(),
                        chain,
                        chain,
                        20,
                        SdrSettings.Transmit.NOWHERE));
    }
}
