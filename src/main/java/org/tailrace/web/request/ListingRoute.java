package org.tailrace.web.request;

import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.tailrace.office.Office;
import org.tailrace.report.listing.Filter;
import org.tailrace.report.listing.Listing;

/** Gives listings their addresses from a table, where each would otherwise need a controller's method. */
public final class ListingRoute {
    private ListingRoute() {}

    /** What an address lists. */
    public interface Source {
        Listing<?> of(Office office, Filter filter);
    }

    /** {@code handler} has a public method {@code answer}, whose parameters are bound as a controller's are. */
    public static void add(RequestMappingHandlerMapping mappings, String path, Object handler) {
        RequestMappingInfo address = RequestMappingInfo.paths(path)
                .methods(RequestMethod.GET)
                .options(mappings.getBuilderConfiguration())
                .build();
        Method answer = Stream.of(handler.getClass().getMethods())
                .filter(method -> method.getName().equals("answer"))
                .findFirst()
                .orElseThrow();
        mappings.registerMapping(address, handler, answer);
    }
}
