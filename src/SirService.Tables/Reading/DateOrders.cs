using SirService.Core;
using SirService.Tables.Common;

namespace SirService.Tables.Reading;

/// <summary>Decides day or month first from every date in the file, and never by guessing.</summary>
internal static class DateOrders
{
    public static DateOrder Decide(IEnumerable<(string Text, Period Period)> all, ReadOptions options)
    {
        var dates = all.Where(each => each.Period.Unordered is not null).ToList();
        if (options.DateOrder is not null || dates.Count == 0)
            return options.DateOrder ?? DateOrder.Dmy;

        // A leap year stands in for one that the date does not give.
        static DateOnly? Read(Period period, DateOrder order) =>
            period.InOrder(order).With(new(2020)) is { Day: > 0, Month: > 0 } date ? date.Start() : null;
        bool Fits(DateOrder order) => dates.TrueForAll(each => Read(each.Period, order) is not null);
        int Span(DateOrder order) =>
            dates.Max(each => Read(each.Period, order)!.Value.DayNumber)
            - dates.Min(each => Read(each.Period, order)!.Value.DayNumber);

        List<DateOrder> fitting = [.. new[] { DateOrder.Dmy, DateOrder.Mdy }.Where(Fits)];

        // 20/03/12 could also start with its year. That is taken seriously only where it brings the dates much closer together.
        if (
            dates.TrueForAll(each => each.Period.Unordered!.Value.Third is >= 0 and < 100)
            && Fits(DateOrder.Ymd)
            && fitting.TrueForAll(order => Span(order) > 10 * Span(DateOrder.Ymd))
        )
            fitting.Add(DateOrder.Ymd);
        if (fitting.Count == 0)
        {
            // One impossible date is reported at its line, once the order that the others show is known.
            int Misfits(DateOrder order) =>
                dates.Count(each =>
                    Read(each.Period, order) is null
                    && Read(each.Period, order == DateOrder.Dmy ? DateOrder.Mdy : DateOrder.Dmy) is not null
                );
            if (Misfits(DateOrder.Dmy) == 0 || Misfits(DateOrder.Mdy) == 0)
                return Misfits(DateOrder.Dmy) == 0 ? DateOrder.Dmy : DateOrder.Mdy;
            string Against(DateOrder order) => Names.Quote(dates.Find(each => Read(each.Period, order) is null).Text);
            throw new InvalidInputException(
                "dateOrder",
                $"The file mixes date orders: {Against(DateOrder.Mdy)} has the day first and {Against(DateOrder.Dmy)} the month. Write all dates one way."
            );
        }

        var (text, period) = dates.Find(each =>
            fitting.Exists(order => Read(each.Period, order) != Read(each.Period, fitting[0]))
        );
        if (text is null)
            return fitting[0];
        if (Locale.Of(options.Locale)?.Order is { } usual && fitting.Contains(usual))
            return usual;
        throw Question.About(
            "dateOrder",
            $"No date in the file shows the order of day and month. For {Names.Quote(text)}, give "
                + string.Join(
                    " or ",
                    fitting.Select(order =>
                        $"dateOrder={order.ToString().ToLowerInvariant()} ({Read(period, order):d MMMM yyyy})"
                    )
                )
                + ".",
            fitting.Select(order => order.ToString().ToLowerInvariant())
        );
    }
}
