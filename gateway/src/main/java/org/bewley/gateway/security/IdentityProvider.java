package org.bewley.gateway.security;

import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bewley.gateway.http.Problems;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.security.oauth2.core.DelegatingOAuth2TokenValidator;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtAudienceValidator;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtDecoderInitializationException;
import org.springframework.security.oauth2.jwt.JwtException;
import org.springframework.security.oauth2.jwt.JwtIssuerValidator;
import org.springframework.security.oauth2.jwt.JwtTimestampValidator;
import org.springframework.security.oauth2.jwt.JwtTypeValidator;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.oauth2.jwt.SupplierJwtDecoder;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

/** Accepts the signed tokens of the configured OIDC issuer, which is first asked for its keys when one arrives. */
@Component
class IdentityProvider {
    private static final Logger LOG = LoggerFactory.getLogger(IdentityProvider.class);
    private static final Pattern SIGNED_JWT = Pattern.compile("[\\w-]+\\.[\\w-]+\\.[\\w-]+");

    private final SecuritySettings.Oidc settings;
    private final JwtDecoder decoder = new SupplierJwtDecoder(this::discover);

    IdentityProvider(SecuritySettings settings) {
        this.settings = settings.oidc();
    }

    Optional<Caller> holder(String token) {
        if (settings.issuer().isBlank() || !SIGNED_JWT.matcher(token).matches()) {
            return Optional.empty();
        }
        try {
            return Optional.of(caller(decoder.decode(token)));
        } catch (BadJwtException e) {
            return Optional.empty();
        } catch (JwtException | JwtDecoderInitializationException e) {
            LOG.warn("The keys of {} could not be fetched: {}", settings.issuer(), String.valueOf(e.getCause()));
            throw Problems.of(HttpStatus.SERVICE_UNAVAILABLE, "the OIDC issuer does not answer; try again shortly");
        }
    }

    private JwtDecoder discover() {
        NimbusJwtDecoder discovered = NimbusJwtDecoder.withIssuerLocation(settings.issuer())
                .validateType(false)
                .build();
        JwtTimestampValidator lifetime = new JwtTimestampValidator();
        lifetime.setAllowEmptyExpiryClaim(false);
        JwtTypeValidator type = new JwtTypeValidator("JWT", "at+jwt", "application/at+jwt");
        type.setAllowEmpty(true);
        discovered.setJwtValidator(new DelegatingOAuth2TokenValidator<>(
                lifetime,
                type,
                new JwtIssuerValidator(settings.issuer()),
                new JwtAudienceValidator(settings.audience())));
        return discovered;
    }

    private Caller caller(Jwt jwt) {
        Role role = roleNames(jwt)
                .filter(name -> StringUtils.startsWithIgnoreCase(name, settings.rolePrefix()))
                .flatMap(name -> Role.named(name.substring(settings.rolePrefix().length())).stream())
                .max(Comparator.naturalOrder())
                .orElseThrow(() -> Problems.of(
                        HttpStatus.FORBIDDEN,
                        "the token's claim " + settings.rolesClaim() + " names no role; ask for one such as "
                                + settings.rolePrefix() + "viewer"));
        String name = jwt.getClaimAsString(settings.nameClaim());
        return new Caller("oidc:" + (name == null ? jwt.getSubject() : name), role, null, jwt.getExpiresAt());
    }

    /** A claim's own name may hold dots, as where it is a URL. Its value is a list, or words in one string. */
    private Stream<String> roleNames(Jwt jwt) {
        Object claim = jwt.getClaims().get(settings.rolesClaim());
        if (claim == null) {
            claim = jwt.getClaims();
            for (String step : StringUtils.delimitedListToStringArray(settings.rolesClaim(), ".")) {
                claim = claim instanceof Map<?, ?> nested ? nested.get(step) : null;
            }
        }
        return claim instanceof Collection<?> names
                ? names.stream().map(String::valueOf)
                : Stream.of(String.valueOf(claim).split(" "));
    }
}
