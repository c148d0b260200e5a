package org.tailrace.web.request;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.tailrace.office.Office;

/** Hands {@link Lists} to a controller that asks for them, and answers with a list's CSV file if that is what was asked for. */
public record ListSupport(Office office) implements HandlerMethodArgumentResolver, HandlerInterceptor {
    private static final String NAME = "lists";

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.getParameterType() == Lists.class;
    }

    @Override
    public Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer page,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory unused) {
        Lists lists = new Lists(office, requireNonNull(request.getNativeRequest(HttpServletRequest.class)));
        requireNonNull(page).addAttribute(NAME, lists);
        return lists;
    }

    @Override
    public void postHandle(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable ModelAndView page) {
        if (page != null && page.getModel().get(NAME) instanceof Lists lists) {
            lists.download().ifPresent(list -> {
                String name = request.getRequestURI()
                                .replaceFirst("^/(operate/)?", "")
                                .replaceAll("[^\\w-]+", "-")
                        + (list.title().isEmpty() ? "" : "-" + request.getParameter("csv")) + ".csv";
                page.setView((model, asked, answer) -> new Attachment(answer, name)
                        .sendCsv(
                                office.settings().csvBom(),
                                list.without(column -> column.name().isEmpty())::writeCsv));
            });
        }
    }
}
