package org.bewley.gateway.security;

import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.AuthorizationGrant;
import com.nimbusds.oauth2.sdk.AuthorizationRequest;
import com.nimbusds.oauth2.sdk.ErrorObject;
import com.nimbusds.oauth2.sdk.OAuth2Error;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.RefreshTokenGrant;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.TokenRevocationRequest;
import com.nimbusds.oauth2.sdk.as.AuthorizationServerMetadata;
import com.nimbusds.oauth2.sdk.auth.ClientAuthentication;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.token.RefreshToken;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderConfigurationRequest;
import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The gateway as the issuer's client: the authorization-code flow with PKCE, refreshing and revoking. */
@Component
class IssuerClient {
    private static final int CONNECT_TIMEOUT_MS = 3_000;
    /** Long, as an answer that is not waited for may hold the only refresh token that is still valid. */
    private static final int READ_TIMEOUT_MS = 15_000;
    /** For an issuer that states none. It is Keycloak's default. */
    private static final Duration USUAL_LIFETIME = Duration.ofMinutes(5);

    private final SecuritySettings.Oidc settings;
    private volatile @Nullable AuthorizationServerMetadata discovered;

    IssuerClient(SecuritySettings settings) {
        this.settings = settings.oidc();
    }

    /** Where a browser goes to sign in. */
    URI signInPage(SignInAttempt attempt, URI callback) {
        return new AuthorizationRequest.Builder(ResponseType.CODE, clientId())
                .endpointURI(endpoints().getAuthorizationEndpointURI())
                .redirectionURI(callback)
                .scope(Scope.parse(settings.scopes()))
                .state(new State(attempt.state()))
                .customParameter("nonce", attempt.nonce())
                .codeChallenge(new CodeVerifier(attempt.verifier()), CodeChallengeMethod.S256)
                .build()
                .toURI();
    }

    Grant redeem(String code, SignInAttempt attempt, URI callback) {
        return ask(
                new AuthorizationCodeGrant(new AuthorizationCode(code), callback, new CodeVerifier(attempt.verifier())),
                code);
    }

    Grant refresh(String refreshToken) {
        if (!settings.hasClient()) {
            throw new IssuerAwayException("this replica has no BEWLEY_OIDC_CLIENT_ID");
        }
        return ask(new RefreshTokenGrant(new RefreshToken(refreshToken)), refreshToken);
    }

    /** Does nothing if the issuer offers no revocation. */
    void revoke(String refreshToken) {
        URI endpoint = settings.hasClient() ? endpoints().getRevocationEndpointURI() : null;
        if (endpoint != null) {
            RefreshToken token = new RefreshToken(refreshToken);
            TokenRevocationRequest request = settings.clientSecret().isEmpty()
                    ? new TokenRevocationRequest(endpoint, clientId(), token)
                    : new TokenRevocationRequest(endpoint, login(), token);
            HTTPResponse answer = send(request.toHTTPRequest());
            if (!answer.indicatesSuccess()) {
                throw new IssuerAwayException(endpoint + " answered " + answer.getStatusCode());
            }
        }
    }

    /** Only {@code invalid_grant} is a verdict on the person (RFC 6749, 5.2). Other errors are the gateway's or the issuer's. */
    private Grant ask(AuthorizationGrant proof, String neverLogged) {
        URI endpoint = endpoints().getTokenEndpointURI();
        TokenRequest.Builder request = settings.clientSecret().isEmpty()
                ? new TokenRequest.Builder(endpoint, clientId(), proof)
                : new TokenRequest.Builder(endpoint, login(), proof);
        HTTPResponse answer = send(request.build().toHTTPRequest());
        TokenResponse response;
        try {
            response = OIDCTokenResponseParser.parse(answer);
        } catch (ParseException e) {
            throw new IssuerAwayException(endpoint + " answered " + answer.getStatusCode() + " without usable tokens");
        }
        if (response instanceof OIDCTokenResponse success) {
            return grant(success.getOIDCTokens());
        }
        ErrorObject error = response.toErrorResponse().getErrorObject();
        String said = Stream.of(error.getCode(), error.getDescription())
                .filter(Objects::nonNull)
                .collect(Collectors.joining(": "));
        String reason = endpoint + " answered " + answer.getStatusCode() + " " + said.replace(neverLogged, "...");
        throw OAuth2Error.INVALID_GRANT_CODE.equals(error.getCode())
                ? new TokenRefusedException(reason)
                : new IssuerAwayException(reason);
    }

    private static Grant grant(OIDCTokens tokens) {
        long seconds = tokens.getAccessToken().getLifetime();
        RefreshToken refresh = tokens.getRefreshToken();
        return new Grant(
                tokens.getAccessToken().getValue(),
                tokens.getIDTokenString(),
                refresh == null ? null : refresh.getValue(),
                seconds > 0 ? Duration.ofSeconds(seconds) : USUAL_LIFETIME);
    }

    private AuthorizationServerMetadata endpoints() {
        AuthorizationServerMetadata known = discovered;
        if (known == null) {
            known = discover();
            discovered = known;
        }
        return known;
    }

    private AuthorizationServerMetadata discover() {
        HTTPRequest request = new OIDCProviderConfigurationRequest(new Issuer(settings.issuer())).toHTTPRequest();
        HTTPResponse answer = send(request);
        AuthorizationServerMetadata metadata;
        try {
            metadata = AuthorizationServerMetadata.parse(answer.getBodyAsJSONObject());
        } catch (ParseException e) {
            throw new IssuerAwayException(request.getURI() + " answered " + answer.getStatusCode()
                    + " without a discovery document; check BEWLEY_OIDC_ISSUER");
        }
        if (!metadata.getIssuer().getValue().equals(settings.issuer())) {
            throw new IssuerAwayException(
                    "the issuer calls itself " + metadata.getIssuer() + "; give exactly that in BEWLEY_OIDC_ISSUER");
        }
        if (metadata.getAuthorizationEndpointURI() == null || metadata.getTokenEndpointURI() == null) {
            throw new IssuerAwayException(request.getURI() + " names no authorization_endpoint or no token_endpoint");
        }
        return metadata;
    }

    private static HTTPResponse send(HTTPRequest request) {
        request.setConnectTimeout(CONNECT_TIMEOUT_MS);
        request.setReadTimeout(READ_TIMEOUT_MS);
        request.setFollowRedirects(false);
        try {
            return request.send();
        } catch (IOException e) {
            throw new IssuerAwayException(request.getURI() + " does not answer: " + e);
        }
    }

    private ClientID clientId() {
        return new ClientID(settings.clientId());
    }

    private ClientAuthentication login() {
        return new ClientSecretBasic(clientId(), new Secret(settings.clientSecret()));
    }
}
