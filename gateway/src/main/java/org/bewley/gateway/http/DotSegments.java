package org.bewley.gateway.http;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/**
 * Browsers and proxies take the segments {@code .} and {@code ..} for steps, however they are escaped. Such an id is
 * therefore written with a tilde before it, which is taken off here for every route.
 */
@Configuration(proxyBeanMethods = false)
class DotSegments implements WebMvcConfigurer, HandlerInterceptor {
    private static final Pattern TILDE = Pattern.compile("^~(?=~*\\.{1,2}\\z)");

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).addPathPatterns("/api/**");
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> written) {
            Map<Object, String> meant = new LinkedHashMap<>();
            written.forEach((name, value) ->
                    meant.put(name, TILDE.matcher(String.valueOf(value)).replaceFirst("")));
            request.setAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, meant);
        }
        return true;
    }
}
