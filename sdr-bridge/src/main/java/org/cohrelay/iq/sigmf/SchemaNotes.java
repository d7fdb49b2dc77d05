package org.cohrelay.iq.sigmf;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import org.cohrelay.base.Text;

/** Notes the deviations from the SigMF schema that other tools make, and that do not affect the samples. */
final class SchemaNotes {
    private static final String UTC_TIME = "\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?Z";

    private SchemaNotes() {}

    static void ofGlobal(MetadataFields global, Datatype datatype, Set<String> sections) {
        Set<String> notes = global.notes();
        for (String section : List.of("captures", "annotations")) {
            if (!sections.contains(section)) {
                notes.add("There is no " + section + " array.");
            }
        }
        String written = global.text("core:datatype").orElse("");
        if (!written.equals(datatype.toString())) {
            notes.add("core:datatype " + Text.quoted(written) + " is taken as " + datatype + ".");
        }
        String version = global.text("core:version").orElse("");
        if (!version.matches("\\d+\\.\\d+\\.\\d.*")) {
            notes.add("core:version is " + (version.isEmpty() ? "missing." : Text.quoted(version) + ", not X.Y.Z."));
        }
        if (global.text("core:sha512")
                .filter(hash -> !hash.matches("\\p{XDigit}{128}"))
                .isPresent()) {
            notes.add("core:sha512 is not 128 hexadecimal digits, and is ignored.");
        }
        for (String key : List.of("core:datetime", "core:frequency", "core:header_bytes")) {
            if (global.has(key)) {
                notes.add(key + " is under \"global\", where it is ignored. It belongs in a capture.");
            }
        }
        for (JsonNode extension : global.object().path("core:extensions")) {
            if (!extension.path("optional").asBoolean(true)) {
                notes.add("It asks for extensions that are not supported. Only the core fields are used.");
            }
        }
        ofLocation(global);
    }

    static void ofCapture(MetadataFields capture) {
        if (!capture.has("core:sample_start")) {
            capture.notes().add("A capture has no core:sample_start, which is taken as 0.");
        }
        if (capture.text("core:datetime")
                .filter(time -> !time.matches(UTC_TIME))
                .isPresent()) {
            capture.notes().add("A capture's core:datetime is not an ISO 8601 time in UTC.");
        }
        ofLocation(capture);
    }

    private static void ofLocation(MetadataFields fields) {
        JsonNode location = fields.object().path("core:geolocation");
        if (fields.has("core:geolocation") && !location.path("type").asText().equals("Point")) {
            fields.notes().add("core:geolocation is not a GeoJSON Point.");
        }
    }
}
