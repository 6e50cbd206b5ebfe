using System.Globalization;
using System.Text;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Legends;

namespace SirService.Api.Http.Formats;

/// <summary>Draws a chart that can go into a report as it is.</summary>
internal static class SvgOutput
{
    private const int Width = 960;
    private const int UsualHeight = 560;
    private const int GreatestHeight = 1400;
    private const int LowestPlot = 320;

    // A logarithmic axis that followed an epidemic down to 1e-30 people would flatten the rest.
    private const int DecadesShown = 9;

    public static void Write(Stream target, Chart chart, string? warningCodes, FormatOptions options, Labels labels)
    {
        // One more than is drawn, to know whether some are left out.
        var curves = chart.Curves.Take(SvgCanvas.MostCurves + 1).ToList();
        var culture = CultureWith(labels.DecimalMark);

        double[] heights = [.. curves.SelectMany(curve => curve.Heights()).Where(double.IsFinite).DefaultIfEmpty()];
        double? floor = options.Scale == Scale.Log ? LogarithmicFloor(heights) : null;
        double? ceiling = floor is null ? chart.CeilingFor(heights.Max()) : null;

        var notes = Notes(chart, curves, warningCodes, labels, culture);
        if (ceiling is not null)
        {
            string highest = heights.Max().ToString("#,0", culture);
            notes = notes.Prepend(labels.Of($"Cut off: the highest is {highest}", $"Cortado: o máximo é {highest}"));
        }

        string title = SvgText.Title(options.Title ?? chart.Title);
        var heading = new SvgHeading(title, string.Join(" · ", notes.Select(SvgText.Title)), Width);
        var plot = EmptyPlot(heading, culture);

        // A marker at 0 would be cut in half by the axis.
        bool startsAtZero = heights.Min() >= 0 && curves.TrueForAll(curve => curve.Marker == Marker.None);
        plot.Axes.Add(SvgAxes.Across(chart, labels, culture));
        plot.Axes.Add(SvgAxes.Up(chart, floor, ceiling, startsAtZero, culture));

        new SvgCanvas(plot, chart, floor).Draw(curves.Take(SvgCanvas.MostCurves));
        target.Write(Encoding.UTF8.GetBytes(Export(plot, heading, title)));
    }

    private static CultureInfo CultureWith(char decimalMark)
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.NumberFormat.NumberDecimalSeparator = decimalMark.ToString();
        culture.NumberFormat.NumberGroupSeparator = decimalMark == ',' ? "." : ",";
        return culture;
    }

    private static IEnumerable<string> Notes(
        Chart chart,
        List<Curve> curves,
        string? warningCodes,
        Labels labels,
        CultureInfo culture
    )
    {
        const int Most = SvgCanvas.MostCurves;
        if (chart.Subtitle is not null)
            yield return chart.Subtitle;

        if (curves.Find(curve => curve.Bands.Length > 0) is { } banded)
        {
            var shares = banded.Bands.Select(band => band.Share.ToString("0.#%", culture));
            yield return $"{labels.Of("Bands", "Faixas")}: {string.Join(", ", shares)}";
        }

        if (curves.Count > Most)
            yield return labels.Of($"Only the first {Most} curves", $"Só as primeiras {Most} curvas");
        if (warningCodes is not null)
            yield return $"{labels.Of("Warnings", "Avisos")}: {warningCodes}";
    }

    private static double LogarithmicFloor(double[] heights)
    {
        double lowestPositive = heights.Where(y => y > 0).DefaultIfEmpty(1).Min();
        return Math.Max(lowestPositive, heights.Max() / Math.Pow(10, DecadesShown));
    }

    private static PlotModel EmptyPlot(SvgHeading heading, CultureInfo culture)
    {
        var legend = new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendFontSize = 13,
            LegendSymbolLength = 24,
            LegendLineSpacing = 4,
        };
        return new PlotModel
        {
            Culture = culture,
            DefaultFont = SvgText.Font,
            DefaultFontSize = 13,
            Background = OxyColors.White,
            TextColor = SvgCanvas.Ink,
            Padding = new(left: 16, top: heading.Height, right: 36, bottom: 8),
            PlotAreaBorderThickness = new(left: 1, top: 0, right: 0, bottom: 1),
            PlotAreaBorderColor = SvgCanvas.Ink,
            Legends = { legend },
        };
    }

    private static string Export(PlotModel plot, SvgHeading heading, string title)
    {
        // Many lines of heading or legend make the picture taller, and not the plot flat.
        int height = UsualHeight;
        var svg = Render(plot, height);
        while (plot.PlotArea.Height < LowestPlot && height < GreatestHeight)
        {
            height += (int)Math.Ceiling(LowestPlot - plot.PlotArea.Height);
            svg = Render(plot, height);
        }

        // The library would draw its own failure, with a stack trace, in place of the chart.
        if (plot.GetLastPlotException() is { } failure)
            throw new InvalidOperationException("The chart could not be drawn.", failure);

        // The library clips the legend to its own guess of the font, which can turn 14 into 1. It is drawn last.
        var groups = svg.Elements(svg.Name.Namespace + "g");
        if (plot.Series.Any(series => !string.IsNullOrEmpty(series.Title)))
            groups.Last(group => group.HasElements).SetAttributeValue("clip-path", null);

        svg.Add(heading.Texts(svg.Name.Namespace));

        // What lets it scale in a page, and what a screen reader announces.
        svg.Add(new XAttribute("viewBox", $"0 0 {Width} {height}"), new XAttribute("role", "img"));
        svg.AddFirst(new XElement(svg.Name.Namespace + "title", title));
        return svg.ToString(SaveOptions.DisableFormatting);
    }

    private static XElement Render(PlotModel plot, int height) =>
        XElement.Parse(
            SvgExporter.ExportToString(
                plot,
                Width,
                height,
                isDocument: false,
                new SvgMeasurer(),
                useVerticalTextAlignmentWorkaround: true
            )
        );
}
