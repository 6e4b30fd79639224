package org.bewley.gateway.security;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.dao.DataAccessException;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Keeps a session alive for as long as the issuer agrees. A browser in use is renewed in the background, so a slow issuer
 * delays no alarm. The session's row is locked meanwhile, as the issuer may accept each refresh token only once.
 */
@Component
class SessionRenewal implements DisposableBean {
    /** Each holds a database connection while it waits for the issuer. */
    private static final int THREADS = 2;

    private static final int STOP_TIMEOUT_SECONDS = 5;

    private final Sessions sessions;
    private final IssuerClient issuer;
    private final IdentityProvider provider;
    private final Audit audit;
    private final RefusalLog log;
    private final TransactionTemplate transactions;
    private final Set<String> queued = ConcurrentHashMap.newKeySet();
    private final ExecutorService background =
            Executors.newFixedThreadPool(THREADS, new CustomizableThreadFactory("session-renewal-"));

    SessionRenewal(
            Sessions sessions,
            IssuerClient issuer,
            IdentityProvider provider,
            Audit audit,
            RefusalLog log,
            TransactionTemplate transactions) {
        this.sessions = sessions;
        this.issuer = issuer;
        this.provider = provider;
        this.audit = audit;
        this.log = log;
        this.transactions = transactions;
    }

    /** Empty if the session has ended. Throws {@link IssuerAwayException} if the issuer has been away for too long. */
    Optional<Caller> holder(String secret) {
        Optional<Sessions.State> found = sessions.find(secret);
        if (found.isPresent() && found.get().due()) {
            Sessions.State session = found.get();
            if (session.confirmed() || session.issuerAway()) {
                renewSoon(secret, session.caller());
            } else {
                // The browser has been away, and the issuer may have ended the session meanwhile.
                renewNow(secret, session.caller());
                found = sessions.find(secret);
            }
        }
        if (found.isPresent() && found.get().expired()) {
            throw new IssuerAwayException(
                    "the session of " + found.get().caller().getName()
                            + " has gone unconfirmed for longer than BEWLEY_OIDC_OUTAGE_GRACE");
        }
        return found.map(Sessions.State::caller);
    }

    /** Tells the issuer that a closed session's refresh token is no longer needed. */
    void revoke(String encryptedToken, String secret) {
        background.execute(() -> {
            try {
                issuer.revoke(Secrets.decrypt(encryptedToken, secret));
            } catch (IssuerAwayException | TokenRefusedException e) {
                log.warn("The issuer was not told of a sign-out", e.getMessage());
            }
        });
    }

    /** A page asks for many things at once. They wait their turn here, where they hold no database connection. */
    private synchronized void renewNow(String secret, Caller caller) {
        renew(secret, caller);
    }

    private void renewSoon(String secret, Caller caller) {
        if (!queued.add(secret)) {
            return;
        }
        try {
            background.execute(() -> {
                try {
                    renew(secret, caller);
                } catch (DataAccessException | TransactionException e) {
                    log.warn("A session waits for the database to be renewed", e.getMessage());
                } finally {
                    queued.remove(secret);
                }
            });
        } catch (RejectedExecutionException stopping) {
            queued.remove(secret);
        }
    }

    private void renew(String secret, Caller before) {
        transactions.executeWithoutResult(transaction -> {
            try {
                sessions.lockDueRefreshToken(secret).map(issuer::refresh).ifPresent(grant -> accept(secret, grant));
            } catch (IssuerAwayException e) {
                sessions.retryLater(secret);
                log.warn("Sessions are kept, but cannot be renewed", e.getMessage());
            } catch (TokenRefusedException e) {
                sessions.close(secret);
                audit.record(
                        before, "session.refuse", before.getName(), Map.of("reason", String.valueOf(e.getMessage())));
                log.warn("The session of " + before.getName() + " has ended", e.getMessage());
            }
        });
    }

    private void accept(String secret, Grant grant) {
        // First, as the old token may be spent even if the issuer's keys cannot be fetched just now.
        if (grant.refreshToken() != null) {
            sessions.keepRefreshToken(secret, grant.refreshToken());
        }
        sessions.renewed(secret, provider.holder(grant), grant.lifetime());
    }

    /** Lets a renewal that is under way store its new token. */
    @Override
    public void destroy() throws InterruptedException {
        background.shutdown();
        if (!background.awaitTermination(STOP_TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
            background.shutdownNow();
        }
    }
}
