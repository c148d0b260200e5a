package org.tailrace.web;

import static java.util.Map.entry;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Map;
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
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.format.FormatterRegistry;
import org.springframework.http.CacheControl;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.tailrace.web.access.Access;
import org.tailrace.web.access.UploadGate;
import org.tailrace.web.api.Api;
import org.tailrace.web.api.Downloads;
import org.tailrace.web.api.FinanceDownloads;
import org.tailrace.web.api.Health;
import org.tailrace.web.api.ListingApi;
import org.tailrace.web.page.CommonAttributes;
import org.tailrace.web.page.CorrectionPages;
import org.tailrace.web.page.CustomerPages;
import org.tailrace.web.page.DraftPages;
import org.tailrace.web.page.FormPages;
import org.tailrace.web.page.InputPages;
import org.tailrace.web.page.InvoicePages;
import org.tailrace.web.page.IssuePages;
import org.tailrace.web.page.ListingPages;
import org.tailrace.web.page.MonthEndPages;
import org.tailrace.web.page.MonthPages;
import org.tailrace.web.page.Operations;
import org.tailrace.web.page.PreviewPages;
import org.tailrace.web.page.ReceivablePages;
import org.tailrace.web.page.RunPages;
import org.tailrace.web.page.SignInPage;
import org.tailrace.web.request.ScratchFolder;

/** Everything that the console is made of. Nothing is found by scanning. */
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
@Import({
    Access.class,
    CommonAttributes.class,
    ErrorPages.class,
    SignInPage.class,
    MonthPages.class,
    InvoicePages.class,
    Downloads.class,
    Api.class,
    Health.class,
    InputPages.class,
    MonthEndPages.class,
    RunPages.class,
    PreviewPages.class,
    Operations.class,
    IssuePages.class,
    DraftPages.class,
    CustomerPages.class,
    FormPages.class,
    CorrectionPages.class,
    ReceivablePages.class,
    ListingPages.class,
    ListingApi.class,
    FinanceDownloads.class
})
class ConsoleConfiguration implements WebMvcConfigurer {
    static Map<String, Object> properties(InetSocketAddress address, Path folder) {
        return Map.ofEntries(
                entry("server.address", address.getAddress().getHostAddress()),
                entry("server.port", address.getPort()),
                entry("server.shutdown", "immediate"),
                // A proxy on this machine, and no other, is believed about the client's address and about TLS.
                entry("server.forward-headers-strategy", "native"),
                entry("server.tomcat.remoteip.internal-proxies", "127\\.0\\.0\\.1|0:0:0:0:0:0:0:1"),
                entry("server.tomcat.use-relative-redirects", true),
                entry("server.tomcat.basedir", folder.toString()),
                // Fewer than the store has connections, so that readers cannot starve a run.
                entry("server.tomcat.threads.max", 32),
                entry("server.tomcat.max-part-count", UploadGate.MOST_FILES + UploadGate.MOST_FIELDS),
                entry("server.tomcat.max-part-header-size", "4KB"),
                // A browser shows a refusal only once it has sent everything.
                entry("server.tomcat.max-swallow-size", "2047MB"),
                entry("server.servlet.session.timeout", "60m"),
                entry("server.servlet.session.tracking-modes", "cookie"),
                entry("server.servlet.session.cookie.name", "tailrace-session"),
                entry("server.servlet.session.cookie.same-site", "lax"),
                entry("spring.servlet.multipart.max-file-size", UploadGate.MOST_MEGABYTES + "MB"),
                entry("spring.servlet.multipart.max-request-size", UploadGate.MOST_MEGABYTES + "MB"),
                // Or the error page would begin by reading the upload that it refuses.
                entry("spring.servlet.multipart.resolve-lazily", true),
                entry("spring.mvc.formcontent.filter.enabled", false),
                entry("spring.mvc.servlet.load-on-startup", 1),
                entry("spring.web.resources.add-mappings", false),
                entry("spring.thymeleaf.prefix", "classpath:/templates/console/"),
                // A fault halfway down a page gives the error page, and not half of the figures.
                entry("spring.thymeleaf.servlet.produce-partial-output-while-processing", false));
    }

    @Bean
    static WebServerFactoryCustomizer<TomcatServletWebServerFactory> server(ScratchFolder scratch) {
        return factory -> {
            factory.addErrorPages(new ErrorPage("/error"));
            factory.setDocumentRoot(scratch.folder("empty").toFile());
        };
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
                YearMonth.class, (month, locale) -> month.toString(), (text, locale) -> DateParameters.month(text));
        registry.addFormatterForFieldType(
                LocalDate.class, (date, locale) -> date.toString(), (text, locale) -> DateParameters.date(text));
    }
}
