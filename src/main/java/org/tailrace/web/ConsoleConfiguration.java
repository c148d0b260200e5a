package org.tailrace.web;

import static java.util.Map.entry;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.security.autoconfigure.web.servlet.SecurityFilterAutoConfiguration;
import org.springframework.boot.servlet.autoconfigure.HttpEncodingAutoConfiguration;
import org.springframework.boot.servlet.autoconfigure.MultipartAutoConfiguration;
import org.springframework.boot.thymeleaf.autoconfigure.ThymeleafAutoConfiguration;
import org.springframework.boot.tomcat.autoconfigure.servlet.TomcatServletWebServerAutoConfiguration;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.error.ErrorPage;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.format.FormatterRegistry;
import org.springframework.http.CacheControl;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.FlashMapManager;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.support.RequestDataValueProcessor;
import org.tailrace.model.Typed;
import org.tailrace.office.Office;
import org.tailrace.web.access.UploadGate;
import org.tailrace.web.page.AuditRows;
import org.tailrace.web.request.FormMarks;
import org.tailrace.web.request.ListSupport;
import org.tailrace.web.request.RepeatedForms;
import org.tailrace.web.request.ScratchFolder;

/** The parts of Spring Boot that the console is made of. Its controllers are found in the packages below. */
@Configuration(proxyBeanMethods = false)
@ImportAutoConfiguration({
    TomcatServletWebServerAutoConfiguration.class,
    DispatcherServletAutoConfiguration.class,
    WebMvcAutoConfiguration.class,
    HttpEncodingAutoConfiguration.class,
    MultipartAutoConfiguration.class,
    ThymeleafAutoConfiguration.class,
    SecurityFilterAutoConfiguration.class
})
@ComponentScan
class ConsoleConfiguration implements WebMvcConfigurer {
    private final Office office;

    ConsoleConfiguration(Office office) {
        this.office = office;
    }

    /** Those that {@code console.properties} cannot state. */
    static Map<String, Object> properties(InetSocketAddress address, Path folder) {
        return Map.ofEntries(
                entry("server.address", address.getAddress().getHostAddress()),
                entry("server.port", address.getPort()),
                entry("server.tomcat.basedir", folder.toString()),
                entry("server.tomcat.max-part-count", UploadGate.MOST_FILES + UploadGate.MOST_FIELDS),
                entry("spring.servlet.multipart.max-file-size", UploadGate.MOST_MEGABYTES + "MB"),
                entry("spring.servlet.multipart.max-request-size", UploadGate.MOST_MEGABYTES + "MB"));
    }

    @Bean
    static WebServerFactoryCustomizer<TomcatServletWebServerFactory> server(ScratchFolder scratch) {
        return factory -> {
            factory.addErrorPages(new ErrorPage("/error"));
            factory.setDocumentRoot(scratch.folder("empty").toFile());
        };
    }

    /** Spring Security has the one place for a form's hidden fields, so ours are put around its own. */
    @Bean
    static BeanPostProcessor formMarks() {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                return bean instanceof RequestDataValueProcessor security ? new FormMarks(security) : bean;
            }
        };
    }

    @Bean
    static FlashMapManager flashMapManager() {
        return RepeatedForms.latestMessageOnly();
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(new ListSupport(office));
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        Stream.of(new RepeatedForms(), new AuditRows(office), new ListSupport(office))
                .forEach(registry::addInterceptor);
    }

    @Override
    public void addResourceHandlers(ResourceHandlerRegistry registry) {
        registry.addResourceHandler("/assets/fonts/*.ttf")
                .addResourceLocations("classpath:/com/formdev/flatlaf/fonts/roboto/")
                .setCacheControl(CacheControl.maxAge(Duration.ofDays(30)));
        registry.addResourceHandler("/assets/*")
                .addResourceLocations("classpath:/templates/console/assets/")
                .setCacheControl(CacheControl.noCache());
    }

    @Override
    public void addFormatters(FormatterRegistry registry) {
        registry.addFormatterForFieldType(
                YearMonth.class, (month, locale) -> month.toString(), (text, locale) -> Typed.month(text));
        registry.addFormatterForFieldType(
                LocalDate.class, (date, locale) -> date.toString(), (text, locale) -> Typed.date(text));
    }
}
