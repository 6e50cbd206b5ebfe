using SirService.Core;
using SirService.Tables.Common;

namespace SirService.Tables.Reading.Cells;

/// <summary>Decides day or month first from every date in the file, and never by guessing.</summary>
internal sealed class DateOrderEvidence
{
    // A leap year stands in for one that the date does not give.
    private const int LeapYear = 2020;

    // 20/03/12 could also start with its year. That is taken seriously only where it brings the dates this many times
    // closer together.
    private const int CloserWithYearFirst = 10;

    private static readonly DateOrder[] UsualOrders = [DateOrder.Dmy, DateOrder.Mdy];

    private readonly List<WrittenDate> dates = [];

    public void Observe(string text, Period period)
    {
        if (period.Unordered is not null)
            dates.Add(new(text, period));
    }

    /// <param name="localeTag">Settles what the dates leave open.</param>
    /// <exception cref="InvalidInputException">The dates contradict each other, or leave it open.</exception>
    public DateOrder Decide(string? localeTag)
    {
        if (dates.Count == 0)
            return DateOrder.Dmy;

        List<DateOrder> fitting = [.. UsualOrders.Where(FitsAll)];
        if (YearMayBeFirst(fitting))
            fitting.Add(DateOrder.Ymd);
        if (fitting.Count == 0)
            return OrderOfThePossibleDates();

        var ambiguous = dates.Find(date => fitting.Exists(order => date.In(order) != date.In(fitting[0])));
        if (ambiguous is null)
            return fitting[0];
        if (Locale.Of(localeTag)?.Order is { } usual && fitting.Contains(usual))
            return usual;

        throw WhichOrder(ambiguous, fitting);
    }

    private bool FitsAll(DateOrder order) => dates.TrueForAll(date => date.Fits(order));

    private bool YearMayBeFirst(List<DateOrder> otherOrders)
    {
        bool allEndInTwoDigits = dates.TrueForAll(date => date.Period.Unordered is { Third: < 100 });
        if (!allEndInTwoDigits || !FitsAll(DateOrder.Ymd))
            return false;

        int daysWithYearFirst = DaysSpanned(DateOrder.Ymd);
        return otherOrders.TrueForAll(order => DaysSpanned(order) > CloserWithYearFirst * daysWithYearFirst);
    }

    private int DaysSpanned(DateOrder order)
    {
        var days = dates.ConvertAll(date => date.In(order)!.Value.DayNumber);
        return days.Max() - days.Min();
    }

    // One impossible date is reported at its line, once the order that the others show is known.
    private DateOrder OrderOfThePossibleDates()
    {
        bool someNeedMonthFirst = dates.Exists(date => date.Fits(DateOrder.Mdy) && !date.Fits(DateOrder.Dmy));
        if (!someNeedMonthFirst)
            return DateOrder.Dmy;

        bool someNeedDayFirst = dates.Exists(date => date.Fits(DateOrder.Dmy) && !date.Fits(DateOrder.Mdy));
        if (!someNeedDayFirst)
            return DateOrder.Mdy;

        string dayFirst = dates.First(date => !date.Fits(DateOrder.Mdy)).Text;
        string monthFirst = dates.First(date => !date.Fits(DateOrder.Dmy)).Text;
        throw new InvalidInputException(
            "dateOrder",
            $"The file mixes date orders: {Names.Quote(dayFirst)} has the day first and {Names.Quote(monthFirst)} "
                + $"the month. Write all dates one way."
        );
    }

    private static InvalidInputException WhichOrder(WrittenDate example, List<DateOrder> orders)
    {
        Phrase Offer(DateOrder order) => $"dateOrder={OptionValue(order)} ({example.In(order):d MMMM yyyy})";

        var offers = Question.AnyOf([.. orders.Select(Offer)]);
        return Question.About(
            "dateOrder",
            $"No date in the file shows the order of day and month. For {Names.Quote(example.Text)}, give {offers}.",
            orders.Select(OptionValue)
        );
    }

    private static string OptionValue(DateOrder order) => order.ToString().ToLowerInvariant();

    private sealed record WrittenDate(string Text, Period Period)
    {
        public bool Fits(DateOrder order) => In(order) is not null;

        public DateOnly? In(DateOrder order)
        {
            var date = Period.InOrder(order).With(new(LeapYear));
            return date is { Day: > 0, Month: > 0 } ? date.Start() : null;
        }
    }
}
