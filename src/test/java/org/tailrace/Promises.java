package org.tailrace;

import static com.tngtech.archunit.core.domain.JavaModifier.ABSTRACT;
import static com.tngtech.archunit.core.domain.JavaModifier.BRIDGE;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static com.tngtech.archunit.core.domain.JavaModifier.STATIC;
import static com.tngtech.archunit.core.domain.JavaModifier.SYNTHETIC;
import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import java.util.Collections;
import java.util.Set;
import java.util.stream.Stream;
import org.tailrace.model.Internal;

/** What a program may rely on: whatever is public, unless it, its type or its package is marked {@link Internal}. */
final class Promises {
    private Promises() {}

    static boolean isPromised(JavaClass type) {
        return type.getModifiers().contains(PUBLIC)
                && !type.isAnnotatedWith(Internal.class)
                && !type.getPackage().isAnnotatedWith(Internal.class)
                && type.getEnclosingClass().map(Promises::isPromised).orElse(true);
    }

    static Stream<JavaClass> types() {
        return Code.ALL.stream().filter(Promises::isPromised);
    }

    static Stream<JavaMember> membersOf(JavaClass type) {
        return type.getMembers().stream()
                .filter(member -> member.getModifiers().contains(PUBLIC))
                .filter(member -> Collections.disjoint(member.getModifiers(), Set.of(SYNTHETIC, BRIDGE)))
                .filter(member -> !member.isAnnotatedWith(Internal.class))
                .filter(member -> !everyTypeOfItsKindHas(member));
    }

    /** A line for each promised type and member. A change to one that would break its caller changes its line. */
    static Stream<String> lines(JavaClass type) {
        return Stream.concat(
                Stream.of(nameOf(type)), membersOf(type).map(member -> nameOf(type) + " " + signatureOf(member)));
    }

    private static boolean everyTypeOfItsKindHas(JavaMember member) {
        return Set.of("equals", "hashCode", "toString").contains(member.getName())
                || (member.getOwner().isEnum() && Set.of("values", "valueOf").contains(member.getName()));
    }

    private static String signatureOf(JavaMember member) {
        String kind = member.getModifiers().contains(STATIC)
                ? "static "
                : member.getModifiers().contains(ABSTRACT) ? "abstract " : "";
        if (!(member instanceof JavaCodeUnit code)) {
            return kind + ((JavaField) member).getRawType().getSimpleName() + " " + member.getName();
        }
        String parameters = code.getRawParameterTypes().stream()
                .map(JavaClass::getSimpleName)
                .collect(joining(", ", "(", ")"));
        return code.isConstructor()
                ? "new" + parameters
                : kind + code.getRawReturnType().getSimpleName() + " " + code.getName() + parameters;
    }

    private static String nameOf(JavaClass type) {
        return type.getName().substring("org.tailrace.".length());
    }
}
