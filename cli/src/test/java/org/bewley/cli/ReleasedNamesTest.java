package org.bewley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.core.io.ClassPathResource;

class ReleasedNamesTest {
    @ParameterizedTest
    @EnumSource
    void everyNameOfVersionOneIsStillThere(PublicNames kind) throws IOException {
        String listing = new ClassPathResource("version-1/names/" + kind.fileName()).getContentAsString(UTF_8);
        Set<String> missing = new TreeSet<>(listing.lines().toList());
        assertThat(missing).isNotEmpty();

        kind.list().forEach(missing::remove);

        assertThat(missing)
                .as("released names that are gone; restore them, as docs/compatibility.md describes")
                .isEmpty();
    }
}
