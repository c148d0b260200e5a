package org.tailrace;

import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Nothing becomes a promise by accident, and no promise is dropped. */
class PromisesTest {
    private static final Path LIST = Path.of("src/test/resources/promised.txt");
    private static final Set<String> PUBLIC_NOW =
            Promises.types().flatMap(Promises::lines).collect(toCollection(TreeSet::new));

    @Test
    void whateverIsNewIsInternalOrNotPublic() throws IOException {
        Set<String> listed = Set.copyOf(Files.readAllLines(LIST));

        assertThat(PUBLIC_NOW.stream().filter(line -> !listed.contains(line)))
                .as("Mark these @Internal, or hide them. Only what is new in api gets a line in %s.", LIST)
                .isEmpty();
    }

    @Test
    void whateverWasPromisedIsStillThere() throws IOException {
        assertThat(Files.readAllLines(LIST).stream().filter(line -> !PUBLIC_NOW.contains(line)))
                .as("These are promised. Keep the old form beside the new one, and deprecate it.")
                .isEmpty();
    }

    @Test
    void aPromisedSignatureNamesOnlyPromisedTypes() {
        assertThat(signaturesNaming(Promises.types(), type -> !Promises.isPromised(type)))
                .isEmpty();
    }

    @Test
    void theFrontDoorNeedsNoOtherPackage() {
        Predicate<JavaClass> inApi = type -> type.getPackageName().equals("org.tailrace.api");

        assertThat(signaturesNaming(Promises.types().filter(inApi), inApi.negate()))
                .isEmpty();
    }

    /** Type arguments count too, such as that of a list. */
    private static List<String> signaturesNaming(Stream<JavaClass> owners, Predicate<JavaClass> unwanted) {
        return owners.flatMap(Promises::membersOf)
                .flatMap(member -> member.getAllInvolvedRawTypes().stream()
                        .map(JavaClass::getBaseComponentType)
                        .filter(type -> type.getPackageName().startsWith("org.tailrace"))
                        .filter(unwanted)
                        .map(type -> type.getName() + " in " + member.getFullName()))
                .toList();
    }
}
