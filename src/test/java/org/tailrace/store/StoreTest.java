package org.tailrace.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.DriverManager;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;
import org.tailrace.Desk;
import org.tailrace.TestDatabase;

class StoreTest {
    @TempDir
    Path scratch;

    @Test
    void theEmbeddedServerIsDurablePrivateAndKeptBetweenUses() throws IOException {
        Path home = scratch.resolve("a store's $home");
        try (Store store = Store.open(Location.embedded(home))) {
            store.audit().record("tester", "was here");
            assertThat(Stream.of("fsync", "synchronous_commit", "listen_addresses", "unix_socket_directories")
                            .map(name -> store.jdbc()
                                    .sql("show " + name)
                                    .query(String.class)
                                    .single()))
                    .containsExactly("on", "on", "127.0.0.1", "");
            String url = "jdbc:postgresql://127.0.0.1:"
                    + store.jdbc().sql("show port").query(String.class).single() + "/postgres";
            assertThatThrownBy(() ->
                            DriverManager.getConnection(url, "tailrace", "").close())
                    .hasMessageContaining("password");
        }
        assertThat(home.resolve("postgres/postmaster.pid")).doesNotExist();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(home.resolve("password"))))
                .isEqualTo("rw-------");

        try (Store store = Store.open(Location.embedded(home))) {
            assertThat(store.audit().page(0, 5)).extracting(Audit.Action::what).containsExactly("was here");
        }
    }

    @Test
    void aStoreFromANewerReleaseIsRefused() {
        Desk desk = new Desk(scratch);
        desk.sql(
                "insert into tailrace_migration values (99, '99', 'later', 'SQL', 'V99__later.sql', 0, 'x', now(), 0, true)");
        assertThat(desk.tailrace("status").exits(1).err()).contains("has format 99, from a newer release");
    }

    @Test
    void theFormatIsTheLastMigration() throws IOException {
        try (Stream<Path> migrations = Files.list(Path.of("sql"))) {
            assertThat(migrations
                            .mapToInt(file -> Integer.parseInt(
                                    file.getFileName().toString().replaceAll("^V(\\d+)__.*", "$1")))
                            .max())
                    .hasValue(Migrations.FORMAT);
        }
    }

    @Test
    void theJobRepositoryHasTheColumnsThatSpringBatchExpects() {
        String columns = """
                select table_name || ' ' || column_name || ' ' || data_type || ' ' || coalesce(character_maximum_length, 0) || ' ' || is_nullable
                from information_schema.columns where table_name like 'batch%' and table_schema = ?
                union select sequence_name from information_schema.sequences where sequence_name like 'batch%' and sequence_schema = ?""";
        try (Store store = Store.open(TestDatabase.create(scratch))) {
            List<String> expected = store.tentatively(() -> {
                store.jdbc()
                        .sql("create schema library; set local search_path = library")
                        .update();
                new ResourceDatabasePopulator(
                                new ClassPathResource("org/springframework/batch/core/schema-postgresql.sql"))
                        .execute(store.dataSource());
                return store.jdbc()
                        .sql(columns)
                        .params("library", "library")
                        .query(String.class)
                        .list();
            });
            assertThat(store.jdbc()
                            .sql(columns)
                            .params("public", "public")
                            .query(String.class)
                            .list())
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    @Test
    void copyKeepsEveryDigitOfANumber() {
        Random random = new Random(8);
        List<BigDecimal> numbers = Stream.concat(
                        Stream.of("0", "0.00", "-0.0001", "10000", "1E+9", "0.00000001")
                                .map(BigDecimal::new),
                        Stream.generate(() -> new BigDecimal(
                                                new BigInteger(1 + random.nextInt(90), random), random.nextInt(14))
                                        .multiply(BigDecimal.valueOf(random.nextBoolean() ? 1 : -1)))
                                .limit(500))
                .toList();
        try (Store store = Store.open(TestDatabase.create(scratch))) {
            store.jdbc()
                    .sql("create table numbers (position integer, value numeric)")
                    .update();
            List<String> stored = store.inTransaction(() -> {
                BinaryCopy copy = new BinaryCopy(store, "numbers");
                IntStream.range(0, numbers.size()).forEach(index -> copy.row(index, numbers.get(index)));
                copy.send();
                return store.jdbc()
                        .sql("select value::text from numbers order by position")
                        .query(String.class)
                        .list();
            });
            assertThat(stored)
                    .isEqualTo(numbers.stream().map(BigDecimal::toPlainString).toList());
        }
    }
}
