package org.bewley.gateway.security;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a token or a person is trusted with, least first. */
enum Role {
    RECORDER(Permission.UPLOAD),
    VIEWER(Permission.READ),
    OPERATOR(Permission.READ, Permission.UPLOAD, Permission.OPERATE),
    ADMIN(Permission.values());

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable
    private final Set<Permission> permissions;

    Role(Permission... permissions) {
        this.permissions = Set.of(permissions);
    }

    boolean has(Permission permission) {
        return permissions.contains(permission);
    }

    static Optional<Role> named(String name) {
        return Stream.of(values())
                .filter(role -> role.name().equalsIgnoreCase(name))
                .findFirst();
    }
}
