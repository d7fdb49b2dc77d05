package org.cohrelay.compatibility;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.filter.ClassFilter;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiHasAccessModifier;
import japicmp.model.JApiParameter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javassist.CtClass;

/** Compares two jars with japicmp. */
final class ApiComparison {
    private ApiComparison() {}

    /** {@code api} names packages, without their sub-packages, and types, with their nested types. */
    static List<JApiClass> compare(Path oldJar, Path newJar, List<String> api) {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        options.setOldClassPath(List.of(oldJar.toString()));
        options.setNewClassPath(List.of(newJar.toString()));
        ClassFilter inApi = type -> api.stream().anyMatch(entry -> covers(entry, type));
        options.getFilters().getIncludes().add(inApi);
        return new JarArchiveComparator(options)
                .compare(new JApiCmpArchive(oldJar.toFile(), "old"), new JApiCmpArchive(newJar.toFile(), "new"));
    }

    static boolean covers(String entry, CtClass type) {
        return entry.equals(type.getPackageName()) || (type.getName() + "$").startsWith(entry + "$");
    }

    /** Each change that stops a user's code from linking or from compiling. */
    static List<String> breaks(JApiClass type) {
        List<String> breaks = new ArrayList<>();
        if (type.getOldClass().isEmpty() || !wasAccessible(type)) {
            return breaks;
        }
        String name = type.getFullyQualifiedName();
        add(breaks, name, type);
        add(breaks, name + " superclass", type.getSuperclass());
        type.getInterfaces().forEach(each -> add(breaks, name + " implements " + each.getFullyQualifiedName(), each));
        type.getFields().stream()
                .filter(ApiComparison::wasAccessible)
                .forEach(each -> add(breaks, name + "." + each.getName(), each));
        type.getConstructors().stream()
                .filter(ApiComparison::wasAccessible)
                .forEach(each -> add(breaks, name + parameters(each), each));
        type.getMethods().stream()
                .filter(ApiComparison::wasAccessible)
                .forEach(each -> add(breaks, name + "." + each.getName() + parameters(each), each));

        // japicmp does not read "sealed", which decides whether users can implement a type.
        if (isSealed(type.getOldClass().get())) {
            breaks.removeIf(line -> line.endsWith(JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE.name()));
        } else if (type.getNewClass()
                .filter(now -> isSealed(now) && !now.isEnum())
                .isPresent()) {
            breaks.add(name + ": CLASS_NOW_SEALED");
        }
        return breaks;
    }

    /** japicmp applies its access level only when it prints. What is new counts, since a new abstract method is a break. */
    private static boolean wasAccessible(JApiHasAccessModifier element) {
        return element.getAccessModifier()
                .getOldModifier()
                .map(access -> access.getLevel() >= AccessModifier.PROTECTED.getLevel())
                .orElse(true);
    }

    private static void add(List<String> breaks, String name, JApiCompatibility element) {
        element.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .forEach(change -> breaks.add(name + ": " + change.getType()));
    }

    private static String parameters(JApiBehavior method) {
        return method.getParameters().stream().map(JApiParameter::getType).collect(Collectors.joining(", ", "(", ")"));
    }

    private static boolean isSealed(CtClass type) {
        return type.getAttribute("PermittedSubclasses") != null;
    }
}
