package org.bewley.cli;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Handle;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;

/** The compiled classes of every module, without tests. This module depends on all the others, so it sees them all. */
final class Product {
    static final JavaClasses CLASSES = read();

    private Product() {}

    private static JavaClasses read() {
        // The tests need only the names of outside classes, and reading those classes takes most of the time.
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        return new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .withImportOption(location -> !location.contains("-tests.jar") && !location.contains("bewley/testing/"))
                .importPackages("org.bewley");
    }

    /** The string literals in a class's code. */
    static List<String> literals(JavaClass type) {
        List<String> found = new ArrayList<>();
        MethodVisitor code = new MethodVisitor(SpringAsmInfo.ASM_VERSION) {
            @Override
            public void visitLdcInsn(Object constant) {
                if (constant instanceof String text) {
                    found.add(text);
                }
            }

            /** Holds the fixed parts of a concatenation. */
            @Override
            public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... constants) {
                Stream.of(constants).forEach(this::visitLdcInsn);
            }
        };
        ClassVisitor methods = new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
            @Override
            public MethodVisitor visitMethod(
                    int access, String name, String descriptor, String signature, String[] exceptions) {
                return code;
            }
        };
        try {
            new ClassReader(type.getName()).accept(methods, ClassReader.SKIP_DEBUG);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return found;
    }
}
