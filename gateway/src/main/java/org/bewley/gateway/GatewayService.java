package org.bewley.gateway;

import org.bewley.backbone.Messaging;
import org.bewley.backbone.Storage;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.PropertySource;

/** The gateway, alone or beside the other services. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@ComponentScan
@Import({Messaging.class, Storage.class})
@PropertySource("classpath:org/bewley/gateway/gateway.properties")
public class GatewayService {}
