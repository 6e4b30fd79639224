package org.bewley.gateway.security;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.stream.Stream;
import org.bewley.gateway.http.Problems;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Holds every route to its {@link Allow}. */
@Configuration(proxyBeanMethods = false)
class RoutePermissions implements WebMvcConfigurer, HandlerInterceptor {
    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (handler instanceof HandlerMethod route && request.getDispatcherType() == DispatcherType.REQUEST) {
            Allow rule = route.getMethodAnnotation(Allow.class);
            if (rule == null) {
                throw Problems.of(HttpStatus.FORBIDDEN, "this route has no rule, so it is closed to everybody");
            }
            Permission needed = rule.value();
            if (needed != Permission.ANYONE
                    && !(request.getUserPrincipal() instanceof Caller caller
                            && caller.role().has(needed))) {
                throw Problems.of(
                        HttpStatus.FORBIDDEN,
                        "your role may not do this; it takes one of "
                                + Stream.of(Role.values())
                                        .filter(role -> role.has(needed))
                                        .toList());
            }
        }
        return true;
    }
}
