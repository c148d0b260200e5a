package org.tailrace.web;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.sql.SQLException;
import java.util.Map;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.TransactionException;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.View;
import org.tailrace.export.Exports;
import org.tailrace.job.Causes;
import org.tailrace.model.Failure;
import org.tailrace.model.NotFound;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.web.access.Denial;
import org.tailrace.web.access.UploadGate;
import org.tailrace.web.api.ApiJson;
import org.tailrace.web.page.AuditRows;
import org.tailrace.web.page.FormReturn;
import org.tailrace.web.request.FormMarks;

/** Every error ends here, as a page or as JSON. Only messages that were written for users are shown; the log has the rest. */
@Controller
@ControllerAdvice
final class ErrorPages {
    private static final String PROBLEM = ErrorPages.class.getName();

    private final Office office;

    private record Problem(int status, String title, String detail) {}

    ErrorPages(Office office) {
        this.office = office;
    }

    @ExceptionHandler({NotFound.class, Refusal.class, Failure.class})
    void explain(Exception thrown, HttpServletRequest request, HttpServletResponse response) throws Exception {
        if (response.isCommitted()) {
            // Breaks the connection, so that half a download cannot pass for a whole one.
            throw thrown;
        }
        Problem problem = Causes.find(thrown, NotFound.class)
                .map(missing -> new Problem(404, "Not found", String.valueOf(missing.getMessage())))
                .or(() -> Causes.find(thrown, Refusal.class)
                        .map(refusal -> new Problem(400, "That cannot be done", String.valueOf(refusal.getMessage()))))
                .orElseGet(() -> new Problem(
                        409,
                        thrown instanceof Exports.NotWritten
                                ? "That is done, but its files are missing"
                                : "That cannot be done now",
                        Causes.describe(thrown)));
        if (!(thrown instanceof Exports.NotWritten) && !lostDatabase(thrown)) {
            new AuditRows(office).refused(request, problem.detail());
        }
        if (!FormReturn.leadBack(request, response, thrown)) {
            request.setAttribute(PROBLEM, problem);
            response.sendError(problem.status());
        }
    }

    @RequestMapping("/error")
    ModelAndView show(HttpServletRequest request) {
        Problem problem = request.getAttribute(PROBLEM) instanceof Problem known ? known : problem(request);
        HttpStatus status = HttpStatus.valueOf(problem.status());
        if (!String.valueOf(request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI))
                .startsWith("/api/")) {
            return new ModelAndView("error", Map.of("problem", problem, "form", formOf(request)), status);
        }
        View json = (model, unused, response) -> {
            response.setStatus(problem.status());
            response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
            response.getOutputStream().write(ApiJson.bytes(problem));
        };
        return new ModelAndView(json);
    }

    /** The page whose form this answers; else empty. An upload that is turned away is not read to find it. */
    private static String formOf(HttpServletRequest request) {
        boolean plain =
                String.valueOf(request.getContentType()).startsWith(MediaType.APPLICATION_FORM_URLENCODED_VALUE);
        return plain ? FormMarks.origin(request).orElse("") : "";
    }

    private static Problem problem(HttpServletRequest request) {
        if (request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) instanceof Throwable thrown
                && lostDatabase(thrown)) {
            return Causes.isDatabaseFull(thrown)
                    ? new Problem(
                            503,
                            "The database's disk is full",
                            "Nothing is lost. Try again once room has been made on it.")
                    : new Problem(503, "The database is not answering", "Nothing is lost. Try again in a moment.");
        }
        int status = request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer code ? code : 404;
        return switch (status) {
            case 401 ->
                new Problem(status, "Sign in", "Send a user's name and password with HTTP Basic authentication.");
            case 403 ->
                new Problem(
                        status, Denial.of(request).title(), Denial.of(request).detail());
            case 404 -> new Problem(status, "Not found", "There is nothing at this address.");
            case 413 ->
                new Problem(
                        status,
                        "The upload is too large",
                        "One upload takes " + UploadGate.MOST_FILES + " files and " + UploadGate.MOST_MEGABYTES
                                + " MB at most. Nothing was stored. Send them as a ZIP, or in several uploads.");
            case 429 ->
                new Problem(status, "Too many failed sign-ins", "Wait for as many seconds as Retry-After says.");
            default ->
                status < 500
                        ? new Problem(
                                status,
                                "That cannot be done",
                                "Part of the address or the form is missing or malformed.")
                        : new Problem(
                                500,
                                "Something went wrong",
                                "Tailrace met a fault of its own. The details are in its log, serve.log.");
        };
    }

    private static boolean lostDatabase(Throwable thrown) {
        return Causes.isDatabaseFull(thrown)
                || Causes.find(thrown, TransactionException.class).isPresent()
                || Causes.find(thrown, DataAccessResourceFailureException.class).isPresent()
                || Causes.find(thrown, SQLException.class)
                        .filter(e -> e.getSQLState() == null || e.getSQLState().matches("(08|57).*"))
                        .isPresent();
    }
}
