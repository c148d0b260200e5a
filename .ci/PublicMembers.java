import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * Prints a line for each public type and member of a Tailrace jar, which must be on the class path. The arguments are the
 * jar, and "all" or "promised", which leaves out what is marked Internal.
 */
record PublicMembers(boolean promisedOnly) {
    public static void main(String[] arguments) throws Exception {
        PublicMembers members = new PublicMembers(arguments[1].equals("promised"));
        try (JarFile jar = new JarFile(arguments[0])) {
            for (String file : jar.stream().map(JarEntry::getName).toList()) {
                if (file.matches("org/tailrace/[^-]*\\.class")) {
                    String name = file.replace(".class", "").replace('/', '.');
                    members.print(Class.forName(name, false, PublicMembers.class.getClassLoader()));
                }
            }
        }
    }

    private void print(Class<?> type) {
        if (!isReachable(type)) {
            return;
        }
        String name = type.getName();
        System.out.println((type.isEnum() ? "enum " : type.isInterface() ? "interface " : "class ") + name);
        Stream.of(type.getFields())
                .filter(this::counts)
                .forEach(field -> System.out.println("field " + name + " " + field.getName() + " " + field.getType()));
        Stream.of(type.getConstructors())
                .filter(this::counts)
                .forEach(each -> System.out.println("new " + name + " " + List.of(each.getParameterTypes())));
        for (Method method : type.getMethods()) {
            String signature =
                    name + " " + method.getName() + List.of(method.getParameterTypes()) + " " + method.getReturnType();
            if (!method.isSynthetic() && counts(method) && counts(method.getDeclaringClass())) {
                System.out.println((Modifier.isStatic(method.getModifiers()) ? "static " : "method ") + signature);
            }
            if (Modifier.isAbstract(method.getModifiers())) {
                System.out.println("abstract " + signature);
            }
        }
    }

    private boolean isReachable(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && counts(type)
                && counts(type.getPackage())
                && (type.getEnclosingClass() == null || isReachable(type.getEnclosingClass()));
    }

    /** By name, since the first release had no such annotation to refer to. */
    private boolean counts(AnnotatedElement element) {
        return !promisedOnly
                || Stream.of(element.getDeclaredAnnotations())
                        .noneMatch(mark -> mark.annotationType().getSimpleName().equals("Internal"));
    }
}
