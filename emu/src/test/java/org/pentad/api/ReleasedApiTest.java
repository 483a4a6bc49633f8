package org.pentad.api;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pentad.Released;

class ReleasedApiTest {
    @Test
    void everyReleasedSignatureIsStillThere() throws Exception {
        List<String> signatures = new ArrayList<>();
        for (JavaClass each : new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages("org.pentad.api")) {
            Class<?> type = each.reflect();
            if (Modifier.isPublic(type.getModifiers())) {
                signatures.addAll(signatures(type));
            }
        }
        Released.assertStillOffered("api.txt", signatures);
    }

    private static List<String> signatures(Class<?> type) throws IllegalAccessException {
        List<String> lines = new ArrayList<>(List.of(type.toGenericString()));
        Stream.of(type.getConstructors()).forEach(constructor -> lines.add(constructor.toGenericString()));
        List<Method> methods = Stream.of(type.getMethods())
                .filter(method -> method.getDeclaringClass() == type)
                .toList();
        methods.forEach(method -> lines.add(method.toGenericString()));
        for (Field field : type.getFields()) {
            lines.add(field.toGenericString() + " = " + field.get(null));
        }
        if (type.isInterface()) {
            // One more abstract method would break the users' own classes.
            long count = methods.stream()
                    .filter(method -> Modifier.isAbstract(method.getModifiers()))
                    .count();
            lines.add(type.getName() + " has " + count + " abstract methods");
        }
        return lines;
    }
}
