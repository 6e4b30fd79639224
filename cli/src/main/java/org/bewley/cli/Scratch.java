package org.bewley.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.GroupListing;
import org.bewley.embedded.Database;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.util.FileSystemUtils;

/** A database, topics and a grid file of a rehearsal's own, on the servers of {@code up}. */
record Scratch(String bootstrapServers, Database server, Path folder) {
    static final String PREFIX = "_up-rehearsal.";
    static final String DATABASE = "up_rehearsal";

    /** Makes them empty, whatever a killed process left, and returns the settings that lead services to them. */
    Map<String, Object> create() throws IOException, InterruptedException, ExecutionException {
        remove();
        execute("create database " + DATABASE);
        return Map.of(
                "spring.kafka.bootstrap-servers", bootstrapServers,
                "spring.datasource.url", server.sibling(DATABASE).url(),
                "spring.datasource.username", server.user(),
                "spring.datasource.password", server.password(),
                "bewley.kafka.prefix", PREFIX,
                "bewley.kafka.partitions", 1,
                "bewley.grid", new Examples(folder).unpack().toString());
    }

    void remove() throws IOException, InterruptedException, ExecutionException {
        execute("drop database if exists " + DATABASE + " with (force)");
        FileSystemUtils.deleteRecursively(folder);
        try (Admin admin = Admin.create(Map.of(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers))) {
            admin.deleteTopics(ours(admin.listTopics().names().get().stream()))
                    .all()
                    .get();
            // Not waited on for success: the members of a killed process hold their groups until their sessions end.
            admin.deleteConsumerGroups(
                    ours(admin.listGroups().all().get().stream().map(GroupListing::groupId)));
        }
    }

    private static List<String> ours(Stream<String> names) {
        return names.filter(name -> name.startsWith(PREFIX)).toList();
    }

    private void execute(String sql) {
        new JdbcTemplate(new DriverManagerDataSource(server.url(), server.user(), server.password())).execute(sql);
    }
}
