package org.bewley.gateway.security;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.util.StringUtils;

/** Every path needs the administrator's token, unless it is opened here. */
@Configuration(proxyBeanMethods = false)
class Access {
    private static final String SCHEME = "Bearer ";

    @Bean
    SecurityFilterChain gatewayAccess(HttpSecurity http) {
        AuthenticationEntryPoint askForToken = (request, response, cause) -> {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, SCHEME + "realm=\"bewley\"");
            response.sendError(HttpServletResponse.SC_UNAUTHORIZED);
        };
        return http.authorizeHttpRequests(paths -> paths
                        // These continue a request that has been judged already.
                        .dispatcherTypeMatchers(DispatcherType.ERROR, DispatcherType.ASYNC)
                        .permitAll()
                        .requestMatchers("/actuator/health", "/actuator/health/liveness", "/actuator/health/readiness")
                        .permitAll()
                        .anyRequest()
                        .hasRole(Tokens.ADMIN))
                .oauth2ResourceServer(server -> server.bearerTokenResolver(Access::bearerToken)
                        .authenticationEntryPoint(askForToken)
                        .opaqueToken(Customizer.withDefaults()))
                .exceptionHandling(errors -> errors.authenticationEntryPoint(askForToken))
                .headers(headers -> headers.contentSecurityPolicy(
                        policy -> policy.policyDirectives("default-src 'none'; frame-ancestors 'none'")))
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                // No cookie signs anyone in, so a request cannot be forged from another site.
                .csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .build();
    }

    /** Spring's own resolver refuses punctuation that people put in tokens, and consumes a body sent as a form. */
    private static @Nullable String bearerToken(HttpServletRequest request) {
        String header = request.getHeader(HttpHeaders.AUTHORIZATION);
        return header != null && StringUtils.startsWithIgnoreCase(header, SCHEME)
                ? header.substring(SCHEME.length()).strip()
                : null;
    }
}
