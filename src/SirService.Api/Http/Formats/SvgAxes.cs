using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;

namespace SirService.Api.Http.Formats;

/// <summary>The two axes of a chart.</summary>
internal static class SvgAxes
{
    // On a logarithmic axis that starts higher, a margin above the curves could pass the largest number.
    private const double HighestFloorWithMargin = 1e200;

    private static readonly OxyColor GridColour = OxyColor.Parse("#E4E4E4");

    public static Axis Across(Chart chart, Labels labels, CultureInfo culture)
    {
        Axis axis = chart.IsDated
            ? new MonthlyAxis
            {
                StringFormat = labels.DateFormat,
                IntervalLength = 90,
                MinimumMajorStep = 1,

                // The margin beside the curves must not reach before the calendar begins.
                AbsoluteMinimum = DateTimeAxis.ToDouble(DateTime.MinValue),
            }
            : new LinearAxis { LabelFormatter = value => Format(value, culture), IntervalLength = 80 };
        axis.Position = AxisPosition.Bottom;
        axis.Title = SvgText.Label(chart.XLabel);
        axis.MinorTickSize = 0;
        axis.AxisTitleDistance = 10;
        return axis;
    }

    /// <summary>With a floor it is logarithmic.</summary>
    public static Axis Up(Chart chart, double? floor, double? ceiling, bool startsAtZero, CultureInfo culture)
    {
        const double Automatic = double.NaN;
        Axis axis = floor is { } lowest
            ? new LogarithmicAxis { Minimum = lowest }
            : new LinearAxis { Minimum = startsAtZero || ceiling is not null ? 0 : Automatic, MinimumPadding = 0.02 };
        axis.Maximum = ceiling ?? Automatic;
        axis.Position = AxisPosition.Left;
        axis.Title = SvgText.Label(chart.YLabel);
        axis.MinorTickSize = 0;
        axis.AxisTitleDistance = 14;
        axis.MaximumPadding = floor > HighestFloorWithMargin ? 0 : 0.06;
        axis.LabelFormatter = value => Format(value, culture);
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = GridColour;
        return axis;
    }

    private static string Format(double value, CultureInfo culture)
    {
        bool needsExponent = value != 0 && Math.Abs(value) is < 1e-4 or >= 1e12;
        return value.ToString(needsExponent ? "0.###E0" : "#,0.########", culture);
    }

    // Left to itself, the library labels about a year with a single date.
    private sealed class MonthlyAxis : DateTimeAxis
    {
        // Outside these, the library's own days or years serve.
        private const double FewestDays = 120;
        private const double MostDays = 2000;

        // Eight months, which is as many labels as fit.
        private const double MostDaysWithEveryMonth = 245;

        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        )
        {
            base.GetTickValues(out majorLabelValues, out majorTickValues, out minorTickValues);
            double days = ActualMaximum - ActualMinimum;
            if (days is not (> FewestDays and < MostDays))
                return;

            var everyDay = Enumerable.Range((int)Math.Ceiling(ActualMinimum), (int)days).Select(day => (double)day);
            var firstsOfMonths = everyDay.Where(day => ConvertToDateTime(day).Day == 1);
            int monthsApart = (int)Math.Ceiling(days / MostDaysWithEveryMonth);
            majorTickValues = [.. firstsOfMonths.Where((_, month) => month % monthsApart == 0)];
            majorLabelValues = majorTickValues;
        }
    }
}
