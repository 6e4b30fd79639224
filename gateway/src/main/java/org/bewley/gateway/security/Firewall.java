package org.bewley.gateway.security;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Set;
import org.springframework.security.web.firewall.FirewalledRequest;
import org.springframework.security.web.firewall.HttpFirewall;
import org.springframework.security.web.firewall.StrictHttpFirewall;
import org.springframework.stereotype.Component;

/**
 * Spring Security's firewall, but for the API, where an id or a file's name may hold any character if it is escaped. That
 * is safe there: no path under it is open or names a file on this machine, and permissions go by the route that is chosen.
 */
@Component
class Firewall implements HttpFirewall {
    private final StrictHttpFirewall pages = new StrictHttpFirewall();
    private final StrictHttpFirewall api = new StrictHttpFirewall();

    Firewall() {
        // A bare semicolon would silently cut an id short.
        api.getEncodedUrlBlocklist().retainAll(Set.of(";", "//", "%00"));
        api.getDecodedUrlBlocklist().clear();
        // Tomcat refuses control characters. The bytes of a non-Latin name only look like them, when read as Latin-1.
        api.setAllowedHeaderValues(value -> true);
        pages.setAllowedHeaderValues(value -> true);
    }

    @Override
    public FirewalledRequest getFirewalledRequest(HttpServletRequest request) {
        boolean isForTheApi = request.getRequestURI().startsWith("/api/");
        return (isForTheApi ? api : pages).getFirewalledRequest(request);
    }

    @Override
    public HttpServletResponse getFirewalledResponse(HttpServletResponse response) {
        return pages.getFirewalledResponse(response);
    }
}
