package org.bewley.gateway.security;

import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.text.ParseException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.security.oauth2.core.DelegatingOAuth2TokenValidator;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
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

/**
 * Tells who holds the signed tokens of the configured OIDC issuer, which is first asked for its keys when one arrives.
 * It throws {@link TokenRefusedException} or {@link IssuerAwayException} when it cannot.
 */
@Component
class IdentityProvider {
    private static final Pattern SIGNED_JWT = Pattern.compile("[\\w-]+\\.[\\w-]+\\.[\\w-]+");

    private final SecuritySettings.Oidc settings;
    private final JwtDecoder decoder = new SupplierJwtDecoder(this::discover);

    IdentityProvider(SecuritySettings settings) {
        this.settings = settings.oidc();
    }

    /** Whether a token is of the kind that the issuer would sign. */
    boolean judges(String token) {
        return !settings.issuer().isEmpty() && SIGNED_JWT.matcher(token).matches();
    }

    /** The holder of an access token that came with a request. */
    Caller holder(String token) {
        Jwt jwt = verify(token, settings.audience(), "BEWLEY_OIDC_AUDIENCE");
        return caller(List.of(jwt), jwt.getExpiresAt());
    }

    /** The holder of the tokens of a new sign-in, whose ID token must repeat the nonce. */
    Caller holder(Grant grant, String nonce) {
        String idToken = grant.idToken();
        if (idToken == null) {
            throw new TokenRefusedException("the issuer gave no ID token; put openid in BEWLEY_OIDC_SCOPES");
        }
        if (!nonce.equals(verifyIdToken(idToken).getClaimAsString("nonce"))) {
            throw new TokenRefusedException("the ID token's nonce is that of another sign-in");
        }
        return holder(grant);
    }

    /**
     * The holder of tokens that the gateway fetched itself, so that the access token's audience does not matter. Keycloak
     * puts the roles in the access token. Others put them in the ID token, and their access token may be unreadable.
     */
    Caller holder(Grant grant) {
        List<Jwt> readable = new ArrayList<>();
        if (grant.idToken() != null) {
            readable.add(verifyIdToken(grant.idToken()));
        }
        try {
            readable.add(verify(grant.accessToken()));
        } catch (TokenRefusedException e) {
            if (readable.stream().flatMap(this::roles).findAny().isEmpty()) {
                throw new TokenRefusedException(
                        "no ID token names a role, and the access token cannot be used: " + e.getMessage(),
                        !readable.isEmpty());
            }
        }
        Caller caller = caller(readable, Instant.now().plus(grant.lifetime()));
        if (!caller.role().has(Permission.READ)) {
            throw new TokenRefusedException(
                    caller.getName() + " is a " + caller.role() + ", which cannot sign in", true);
        }
        return caller;
    }

    private Jwt verifyIdToken(String token) {
        return verify(token, settings.clientId(), "BEWLEY_OIDC_CLIENT_ID");
    }

    private Jwt verify(String token, String audience, String setting) {
        Jwt jwt = verify(token);
        List<String> audiences = jwt.getAudience();
        if (audiences == null || !audiences.contains(audience)) {
            throw new TokenRefusedException("its audience (aud) is " + audiences + ", which lacks " + audience
                    + "; have the issuer add that, or change " + setting);
        }
        return jwt;
    }

    private Jwt verify(String token) {
        try {
            return decoder.decode(token);
        } catch (BadJwtException e) {
            throw new TokenRefusedException(whyBad(token, e));
        } catch (JwtException | JwtDecoderInitializationException e) {
            throw new IssuerAwayException("the keys of " + settings.issuer() + " could not be fetched: "
                    + NestedExceptionUtils.getMostSpecificCause(e));
        }
    }

    /** A parser's own message may quote the token, so it is not passed on. */
    private String whyBad(String token, BadJwtException refusal) {
        try {
            JWTClaimsSet claims = SignedJWT.parse(token).getJWTClaimsSet();
            return refusal.getMessage() + " (it claims the subject " + claims.getSubject() + " and the issuer "
                    + claims.getIssuer() + "; BEWLEY_OIDC_ISSUER is " + settings.issuer() + ")";
        } catch (ParseException e) {
            return "it is not a signed JWT";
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
        discovered.setJwtValidator(
                new DelegatingOAuth2TokenValidator<>(lifetime, type, new JwtIssuerValidator(settings.issuer())));
        return discovered;
    }

    private Caller caller(List<Jwt> tokens, @Nullable Instant expiresAt) {
        String name = tokens.stream()
                .map(jwt -> jwt.getClaimAsString(settings.nameClaim()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(() -> String.valueOf(tokens.get(0).getSubject()));
        Role role = tokens.stream()
                .flatMap(this::roles)
                .max(Comparator.naturalOrder())
                .orElseThrow(() -> new TokenRefusedException(
                        "the token's claim " + settings.rolesClaim() + " names no role for " + name
                                + "; ask for one such as " + settings.rolePrefix() + "viewer",
                        true));
        return new Caller("oidc:" + name, role, null, expiresAt);
    }

    private Stream<Role> roles(Jwt jwt) {
        return roleNames(jwt)
                .filter(name -> StringUtils.startsWithIgnoreCase(name, settings.rolePrefix()))
                .flatMap(name -> Role.named(name.substring(settings.rolePrefix().length())).stream());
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
