using System.Globalization;
using System.Text;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using SirService.Core;
using SirService.Tables.Writing;

namespace SirService.Api.Http.Formats;

/// <summary>Draws a chart that can go into a report as it is.</summary>
internal static class SvgOutput
{
    private const int Width = 960,
        Height = 560,
        MostCurves = 21,
        MostPeriods = 200,
        MostNamedPeriods = 8,
        DecadesShown = 9;

    // Okabe and Ito's colour-blind-safe palette, without its pale yellow. Dashes tell apart the curves beyond it.
    private static readonly OxyColor[] Palette = Array.ConvertAll(
        ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"],
        OxyColor.Parse
    );
    private static readonly LineStyle[] Dashes = [LineStyle.Solid, LineStyle.Dash, LineStyle.Dot];
    private static readonly OxyColor Ink = OxyColor.Parse("#333333"),
        Grid = OxyColor.Parse("#E4E4E4");

    public static void Write(
        Stream target,
        Chart chart,
        IReadOnlyList<Warning> warnings,
        FormatOptions options,
        Labels labels
    )
    {
        var curves = chart.Curves.Take(MostCurves + 1).ToList();
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NumberGroupSeparator) =
            labels.DecimalMark == ',' ? (",", ".") : (".", ",");
        string?[] notes =
        [
            chart.Subtitle,
            curves.Find(curve => curve.Bands.Length > 0) is { } banded
                ? $"{labels.Of("Bands", "Faixas")}: {string.Join(", ", banded.Bands.Select(band => band.Share.ToString("0.#%", culture)))}"
                : null,
            curves.Count > MostCurves
                ? labels.Of($"Only the first {MostCurves} curves", $"Só as primeiras {MostCurves} curvas")
                : null,
            warnings.Count > 0
                ? $"{labels.Of("Warnings", "Avisos")}: {string.Join(", ", warnings.Select(warning => warning.Code).Distinct())}"
                : null,
        ];
        var plot = new PlotModel
        {
            Title = Text(options.Title ?? chart.Title, 200),
            Subtitle = Text(string.Join(" · ", notes.OfType<string>()), 200),
            SubtitleFontSize = 12,
            Culture = culture,
            DefaultFont = "Arial",
            DefaultFontSize = 13,
            Background = OxyColors.White,
            TextColor = Ink,
            Padding = new(16, 14, 36, 8),
            PlotAreaBorderThickness = new(1, 0, 0, 1),
            PlotAreaBorderColor = Ink,
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.BottomCenter,
                    LegendOrientation = LegendOrientation.Horizontal,
                    LegendFontSize = 13,
                    LegendSymbolLength = 24,
                },
            },
        };
        plot.TitleFontSize = Math.Clamp(1500.0 / Math.Max(1, plot.Title.Length), 8, 18);

        // On a logarithmic scale a line stops below the floor, and a band rests on it.
        double[] heights =
        [
            .. curves
                .SelectMany(curve => curve.Bands.SelectMany(band => band.Low.Concat(band.High)).Concat(curve.Y))
                .Where(double.IsFinite)
                .DefaultIfEmpty(),
        ];
        double? floor =
            options.Scale == Scale.Log
                ? Math.Max(
                    heights.Where(y => y > 0).DefaultIfEmpty(1).Min(),
                    heights.Max() / Math.Pow(10, DecadesShown)
                )
                : null;
        double shift = chart.IsDated
            ? DateTimeAxis.ToDouble(new DateTime(2000, 1, 1)) - new DateOnly(2000, 1, 1).DayNumber
            : 0;
        AddAxes(plot, chart, labels, floor, heights.Min() >= 0, curves.Exists(curve => curve.Marker != Marker.None));
        AddPeriods(plot, chart, shift);
        foreach (var (i, curve) in curves.Take(MostCurves).Index())
            AddCurve(plot, curve, curves.Take(i).Count(earlier => earlier.Marker == Marker.None), shift, floor);

        var svg = XElement.Parse(
            SvgExporter.ExportToString(plot, Width, Height, isDocument: false, new RoomyMeasurer())
        );
        svg.Add(new XAttribute("viewBox", $"0 0 {Width} {Height}"), new XAttribute("role", "img"));
        svg.AddFirst(new XElement(svg.Name.Namespace + "title", plot.Title));
        target.Write(Encoding.UTF8.GetBytes(svg.ToString(SaveOptions.DisableFormatting)));
    }

    // The library would take ^{ and _{ as the start of a superscript or subscript.
    private static string Text(string text, int longest = 60) =>
        WorkbookOutput
            .Printable(text.Length > longest ? text[..longest] + "…" : text)
            .ReplaceLineEndings(" ")
            .Replace("^{", "^ {")
            .Replace("_{", "_ {");

    private static void AddAxes(
        PlotModel plot,
        Chart chart,
        Labels labels,
        double? floor,
        bool fromZero,
        bool hasMarkers
    )
    {
        string Number(double value) =>
            value.ToString(
                value != 0 && Math.Abs(value) is < 1e-4 or >= 1e12 ? "0.###E0" : "#,0.########",
                plot.Culture
            );

        Axis across = chart.IsDated
            ? new MonthlyAxis
            {
                StringFormat = labels.DateFormat,
                IntervalLength = 90,
                MinimumMajorStep = 1,
            }
            : new LinearAxis { LabelFormatter = Number, IntervalLength = 80 };
        Axis up = floor is { } lowest
            ? new LogarithmicAxis { Minimum = lowest }
            : new LinearAxis { Minimum = fromZero && !hasMarkers ? 0 : double.NaN, MinimumPadding = 0.02 };
        (across.Position, across.Title, across.MinorTickSize, across.AxisTitleDistance) = (
            AxisPosition.Bottom,
            Text(chart.XLabel),
            0,
            10
        );
        (up.Position, up.Title, up.MinorTickSize, up.AxisTitleDistance, up.MaximumPadding) = (
            AxisPosition.Left,
            Text(chart.YLabel),
            0,
            14,
            0.06
        );
        (up.LabelFormatter, up.MajorGridlineStyle, up.MajorGridlineColor) = (Number, LineStyle.Solid, Grid);
        plot.Axes.Add(across);
        plot.Axes.Add(up);
        if (chart.Rule is { } level)
            plot.Annotations.Add(
                new LineAnnotation
                {
                    Type = LineAnnotationType.Horizontal,
                    Y = level,
                    Color = Ink,
                    LineStyle = LineStyle.Dash,
                }
            );
    }

    private static void AddPeriods(PlotModel plot, Chart chart, double shift)
    {
        HashSet<string> named = [];
        foreach (var (name, from, to) in chart.Periods.Take(MostPeriods))
        {
            plot.Annotations.Add(
                new RectangleAnnotation
                {
                    MinimumX = from + shift,
                    MaximumX = to + shift,
                    Fill = OxyColor.FromAColor(30, Ink),
                    Layer = AnnotationLayer.BelowSeries,
                }
            );
            if (named.Count >= MostNamedPeriods || !named.Add(name))
                continue;
            plot.Annotations.Add(
                new LineAnnotation
                {
                    Type = LineAnnotationType.Vertical,
                    X = from + shift,
                    Text = Text(name),
                    Color = OxyColor.FromAColor(90, Ink),
                    LineStyle = LineStyle.Solid,
                    TextMargin = 6,
                    FontSize = 12,
                }
            );
        }
    }

    private static void AddCurve(PlotModel plot, Curve curve, int place, double shift, double? floor)
    {
        var colour = Palette[place % Palette.Length];
        IEnumerable<DataPoint> Points(double[] heights) =>
            curve.X.Zip(heights, (x, y) =>
                double.IsFinite(y) && !(y < floor) ? new DataPoint(x + shift, y) : DataPoint.Undefined
            );
        IEnumerable<DataPoint> Edge(double[] heights) =>
            Points(Array.ConvertAll(heights, y => Math.Max(y, floor ?? y)));

        foreach (var (i, (_, low, high)) in curve.Bands.Index())
        {
            var band = new AreaSeries
            {
                Fill = OxyColor.FromAColor(45, colour),
                Color = OxyColors.Transparent,
                StrokeThickness = 0,
                Title = i == 0 && curve.Y.Length == 0 ? Text(curve.Name) : null,
            };
            band.Points.AddRange(Edge(low));
            band.Points2.AddRange(Edge(high));
            plot.Series.Add(band);
        }

        if (curve.Y.Length == 0)
            return;
        var marker = curve.Marker == Marker.None && curve.X.Length == 1 ? Marker.Dot : curve.Marker;
        var line = new LineSeries
        {
            Title = Text(curve.Name),
            Color = marker == Marker.None ? colour : OxyColors.Transparent,
            LineStyle = marker == Marker.None ? Dashes[place / Palette.Length % Dashes.Length] : LineStyle.None,
            MinimumSegmentLength = 1,
            MarkerType = marker == Marker.None ? MarkerType.None : MarkerType.Circle,
            MarkerSize = marker == Marker.Dot ? 2.5 : 6,
            MarkerFill = marker == Marker.Hollow ? OxyColors.White : Ink,
            MarkerStroke = Ink,
            MarkerResolution = curve.X.Length > 2000 ? 2 : 0,
        };
        line.Points.AddRange(Points(curve.Y));
        plot.Series.Add(line);
    }

    // Left to itself, the library labels about a year with a single date.
    private sealed class MonthlyAxis : DateTimeAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        )
        {
            base.GetTickValues(out majorLabelValues, out majorTickValues, out minorTickValues);
            if (ActualMaximum - ActualMinimum is not (> 120 and < 2000 and var days))
                return;
            var firsts = Enumerable
                .Range((int)Math.Ceiling(ActualMinimum), (int)days)
                .Select(day => (double)day)
                .Where(day => ConvertToDateTime(day).Day == 1);
            majorLabelValues = majorTickValues = [
                .. firsts.Where((_, month) => month % (int)Math.Ceiling(days / 245) == 0),
            ];
        }
    }

    // The library's only text metrics are in its obsolete PDF writer. They are narrower than browsers draw, and labels would overlap.
#pragma warning disable CS0618
    private sealed class RoomyMeasurer() : PdfRenderContext(Width, Height, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
        {
            var size = base.MeasureText(text, fontFamily, fontSize, fontWeight);
            return new(1.35 * size.Width, 1.25 * size.Height);
        }
    }
#pragma warning restore CS0618
}
