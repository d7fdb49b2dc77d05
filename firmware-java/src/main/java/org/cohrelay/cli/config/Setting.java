package org.cohrelay.cli.config;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.Text;
import org.cohrelay.link.transport.PortName;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * One key of a configuration file.
 *
 * @param key spelt as its option is, without the leading dashes
 */
public record Setting(Path file, int line, String key, Object value) {
    /** The arguments that would say the same on the command line. */
    public List<String> asArguments(ArgSpec target) {
        List<String> values = values(target);
        if (!(target instanceof OptionSpec option)) {
            return values;
        }
        if (!option.typeInfo().isBoolean()) {
            return values.stream().map(text -> "--" + key + "=" + text).toList();
        }
        if (!values.get(0).matches("true|false")) {
            throw error(key + " is " + Text.quoted(values.get(0)), "Write true or false");
        }
        return List.of("--" + key + "=" + values.get(0));
    }

    public BadInputException error(String cause, String remedy) {
        return BadInputException.atLine(file, line, cause, remedy);
    }

    public List<String> values(ArgSpec target) {
        if (value instanceof TomlTable table && target.typeInfo().isMap()) {
            return table.entrySet().stream()
                    .map(entry -> entry.getKey() + "=" + text(entry.getValue(), target))
                    .toList();
        }
        if (value instanceof TomlArray array && target.isMultiValue()) {
            return array.toList().stream().map(element -> text(element, target)).toList();
        }
        return List.of(text(value, target));
    }

    private String text(Object scalar, ArgSpec target) {
        if (scalar instanceof TomlArray || scalar instanceof TomlTable) {
            throw error(
                    key + " cannot hold " + (scalar instanceof TomlArray ? "a list" : "a table"),
                    "Write " + key + " = " + (target.isMultiValue() ? "[value, value]" : "value"));
        }
        if (scalar instanceof Double number && Double.isFinite(number)) {
            return BigDecimal.valueOf(number).toPlainString();
        }
        String text = scalar.toString();
        if (text.chars().anyMatch(Character::isISOControl)) {
            throw error(
                    key + " holds a control character, as a backslash between double quotes starts an escape",
                    "Write the path with forward slashes, or between single quotes");
        }
        List<Class<?>> types = Arrays.asList(target.auxiliaryTypes());
        boolean isPath = types.contains(Path.class) || (types.contains(PortName.class) && !PortName.isAddress(text));
        return isPath ? resolvePath(text) : text;
    }

    private String resolvePath(String path) {
        if (path.isEmpty()) {
            throw error(key + " is empty", "Give a path, or delete the line");
        }
        if (path.startsWith("~/")) {
            return System.getProperty("user.home") + path.substring(1);
        }
        // A configuration that is read from a pipe has no folder to resolve against.
        boolean inFolder = file.toFile().isFile();
        return path.equals("-") || !inFolder ? path : file.resolveSibling(path).toString();
    }
}
