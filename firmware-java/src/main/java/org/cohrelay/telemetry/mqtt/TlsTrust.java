package org.cohrelay.telemetry.mqtt;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Collection;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.FailureException;
import org.cohrelay.base.FileFaults;

/** Makes TLS socket factories that trust chosen certificate authorities. */
public final class TlsTrust {
    private static final int MAX_FILE_BYTES = 4 << 20;

    private TlsTrust() {}

    /** Trusts the JVM's default authorities. */
    public static SSLSocketFactory system() {
        return (SSLSocketFactory) SSLSocketFactory.getDefault();
    }

    /** Trusts only the authorities in a PEM or DER file. */
    public static SSLSocketFactory only(Path file) {
        Collection<? extends Certificate> authorities = certificates(file);
        if (authorities.isEmpty()) {
            throw BadInputException.inFile(
                    file, "it is not a file of certificates", "Give the broker's CA certificate, as PEM or DER");
        }
        try {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate authority : authorities) {
                store.setCertificateEntry("authority-" + store.size(), authority);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (GeneralSecurityException | IOException fault) {
            throw new FailureException("this Java cannot set up TLS (" + fault + ")", "Use a standard JRE", fault);
        }
    }

    private static Collection<? extends Certificate> certificates(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return CertificateFactory.getInstance("X.509")
                    .generateCertificates(new ByteArrayInputStream(in.readNBytes(MAX_FILE_BYTES)));
        } catch (IOException fault) {
            throw FileFaults.unreadable(file, fault);
        } catch (CertificateException notCertificates) {
            return List.of();
        }
    }
}
