package org.bewley.gateway.notifications;

import org.bewley.gateway.http.Page;
import org.bewley.gateway.http.Query;
import org.bewley.gateway.readmodel.NotifierTables;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Permission;
import org.springframework.http.MediaType;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The notifier's messages, and the lines' places in its Modbus map. */
@RestController
record NotificationRoutes(NotifierTables notifier) {
    @GetMapping(path = "/api/v1/deliveries", produces = MediaType.APPLICATION_JSON_VALUE)
    @Allow(Permission.READ)
    Page<NotifierTables.Delivery> deliveries(@RequestParam MultiValueMap<String, String> parameters) {
        return notifier.deliveries(new Query(parameters));
    }

    @GetMapping(path = "/api/v1/scada/lines", produces = MediaType.APPLICATION_JSON_VALUE)
    @Allow(Permission.READ)
    Page<NotifierTables.ScadaLine> scadaLines() {
        return new Page<>(notifier.scadaLines(), null);
    }
}
