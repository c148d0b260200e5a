package org.tailrace.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.cli.DeclaredInputsTest;

class DeclaredFormsTest {

    @Test
    void theFormsOfferAndStoreDeclaredColumns(@TempDir Path folder) {
        try (Office office = new Office(folder)) {
            office.desk.load("a1.yaml", DeclaredInputsTest.YAML);
            office.desk.load("customers.csv", "customer,name", "A,Alder");
            office.desk.load("contracts.csv", "contract,customer,service,from", "C,A,member,2026-01");
            Visitor clerk = office.operator;

            assertThat(clerk.open("/operate/forms/monthly")).contains("Cost of power, in $", "Allocation kW, in kW");
            assertThat(clerk.open("/operate/forms/hourly")).contains("value=\"node_price\"", "retail_price, in $/kWh");
            assertThat(clerk.open("/operate/forms/points")).contains("name=\"voltage_kv\"", "value=\"member\"");

            clerk.submit("/operate/forms/points", "point", "P", "contract", "C", "owner", "member", "reason", "New");
            clerk.submit(
                    "/operate/forms/hourly",
                    "id",
                    "P",
                    "hour_ending",
                    "2026-01-05 10:00",
                    "channel",
                    "node_price",
                    "value",
                    "-3.5",
                    "reason",
                    "Late");
            assertThat(office.desk.sql("select cells ->> 'owner' from entry where register = 'points'"))
                    .containsExactly("member");
            assertThat(office.desk.sql("select id, channel from reading")).containsExactly("P node_price");
        }
    }
}
