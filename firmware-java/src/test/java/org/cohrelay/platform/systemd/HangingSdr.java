package org.cohrelay.platform.systemd;

import java.lang.reflect.Proxy;
import java.util.concurrent.CountDownLatch;
import org.cohrelay.example.QuietRoom;
import org.cohrelay.sdr.Sdr;
import org.cohrelay.sdr.SdrKind;
import org.cohrelay.sdr.SdrSettings;

/** A simulated radio whose driver never returns from a burst. */
public final class HangingSdr implements SdrKind {
    static final String HANGS = "The driver hangs.";

    @Override
    public String name() {
        return "hanging";
    }

    @Override
    public Sdr open(SdrSettings settings) {
        Sdr sound = new QuietRoom().open(settings);
        return (Sdr) Proxy.newProxyInstance(
                Sdr.class.getClassLoader(), new Class<?>[] {Sdr.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("transmit")) {
                        System.out.println(HANGS);
                        new CountDownLatch(1).await();
                    }
                    return method.invoke(sound, arguments);
                });
    }
}
