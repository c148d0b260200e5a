package org.tailrace.report.bill;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import org.tailrace.model.Backing.LoadCurve;
import org.tailrace.model.BillingArea;
import org.tailrace.model.ClockMonth;
import org.tailrace.report.pdf.Pages;
import org.tailrace.report.pdf.Plot;
import org.tailrace.report.pdf.PrintFormats;
import org.tailrace.report.pdf.Style;

/** The month's hourly load or generation, with its highest hour marked. */
final class LoadCurves {
    private LoadCurves() {}

    static void draw(Pages pages, List<LoadCurve> curves, YearMonth billMonth) {
        pages.heading("Hour by hour in " + PrintFormats.month(billMonth), Plot.DEPTH);
        curves.forEach(curve -> chart(pages, curve, ClockMonth.of(BillingArea.onClock(curve.clock()), billMonth)));
    }

    private static void chart(Pages pages, LoadCurve curve, ClockMonth month) {
        List<Integer> kw = curve.kw();
        int peak = curve.peakHour();
        int most = kw.get(peak);
        String points = curve.points().size() == 1
                ? curve.points().get(0)
                : curve.points().size() + " points together";
        Plot plot = new Plot(
                pages,
                PrintFormats.dotted(points, curve.generation() ? "Generation, kW" : "Load, kW"),
                "Highest " + PrintFormats.number(BigDecimal.valueOf(most)) + " kW, on "
                        + PrintFormats.date(month.day(peak)) + ", in the hour ending "
                        + TimesInWords.ofDay(month.start(peak).toLocalTime().plusHours(1)),
                Collections.min(kw),
                most);
        float hourWidth = plot.width / kw.size();
        float[] ys = new float[kw.size()];
        for (int hour = 0; hour < ys.length; hour++) {
            ys[hour] = plot.y(kw.get(hour));
            if (month.clockHourEnding(hour) == 1) {
                plot.tick(plot.left + hour * hourWidth);
                plot.label(Integer.toString(month.day(hour).getDayOfMonth()), plot.left + (hour + 12) * hourWidth);
            }
        }
        pages.page().draw(pen -> {
            pen.curve(plot.left + hourWidth / 2, hourWidth, ys, pages.stationery.accent);
            pen.dot(plot.left + (peak + 0.5f) * hourWidth, ys[peak], 2.2f, Style.AMBER);
        });
    }
}
