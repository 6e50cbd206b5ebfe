namespace SirService.Proof;

/// <summary>The limits that the proof tries, with their defaults.</summary>
internal static class LimitList
{
    private const int Megabyte = 1 << 20;
    private const string SeriesOfOnePlace = "/series?value=casos&filter=lugar:lugar 7";
    private const string Cases = "/series?rows=cases&date=data";

    public static Limit[] All { get; } =
    [
        Of("JSON body, bytes", "/simulate", 4 * Megabyte, SizedRequests.Padded),
        Of("file, bytes", SeriesOfOnePlace, 200 * Megabyte, SizedFiles.Csv),
        Of("file of JSON, bytes", SeriesOfOnePlace, 200 * Megabyte, SizedFiles.Json),
        Of("unpacked xlsx, bytes", SeriesOfOnePlace, 500 * Megabyte, SizedFiles.Xlsx),
        Of("unpacked ods, bytes", SeriesOfOnePlace, 500 * Megabyte, SizedFiles.Ods),
        OfReading("unpacked Parquet in a zip, bytes", Cases, 500 * Megabyte, SizedParquet.InZip),
        new("unpacked zip, bytes", Cases, 4096L * Megabyte, SizedArchives.Zip),
        new("unpacked gzip, bytes", Cases, 4096L * Megabyte, SizedArchives.Gzip) { ShowsOnlyByReading = true },
        new("unpacked dbc, bytes", Cases, 4096L * Megabyte, SizedArchives.Dbc) { ShowsOnlyByReading = true },
        Of("archives around a file", Cases, 2, SizedArchives.Nested),
        Of("rows in a Parquet group", Cases, 20_000_000, SizedParquet.OneGroup),
        Of("cells in a file's row", "/describe", 100_000, SizedTables.Columns),
        OfReading("periods in a file", "/series", 200_000, SizedTables.Periods),
        OfReading("values kept of a file", "/series?value=casos&duplicates=sum", 6_000_000, SizedTables.Values),
        OfReading("pairs of dates in a line list", $"{Cases}&reported=entrada", 1_666_666, SizedTables.DatePairs),
        OfReading("places in a file", "/jobs", 10_000, SizedTables.PlacesJob),
        Of("reported points", "/simulate", 200_000, SizedRequests.Points),
        Of("numbers in a reply", "/simulate", 5_000_000, SizedRequests.ReplyNumbers),
        Of("fixed steps", "/simulate", 100_000_000, SizedRequests.FixedSteps),
        Of("compartments", "/simulate", 2000, SizedRequests.Compartments),
        Of("compartments times 200 groups", "/simulate", 2000, SizedRequests.CompartmentsOver200Groups),
        Of("groups", "/simulate", 200, SizedRequests.Groups),
        Of("expression length", "/simulate", 4000, SizedRequests.ExpressionLength),
        Of("expression depth", "/simulate", 64, SizedRequests.ExpressionDepth),
        Of("interventions", "/simulate", 2000, SizedRequests.Interventions),
        Of("event firings", "/simulate", 100_000, SizedRequests.EventFirings),
        Of("compartments with stages", "/simulate", 2000, SizedRequests.Stages),
        Of("rows of a parameter's table", "/simulate", 200_000, SizedRequests.TableRows),
        Of("parameters' tables", "/simulate", 2000, SizedRequests.Tables),
        Of("contact settings", "/simulate", 100, SizedRequests.Settings),
        Of("thresholds", "/simulate", 100, SizedRequests.Thresholds),
        Of("scenarios", "/compare", 1000, SizedRequests.Scenarios),
        Of("counts in a series", "/rt", 200_000, SizedSeries.Counts),
        Of("counts' serial interval, days", "/rt", 10_000, SizedSeries.SerialInterval),
        Of("horizon of a forecast", "/forecast", 366, SizedSeries.ForecastHorizon),
        Of("horizon of a fit", "/fit", 10_000, SizedSeries.FitHorizon),
        Of("projection's horizon", "/project", 366, SizedSeries.ProjectionHorizon),
        Of("projection's days", "/project", 20_000, SizedSeries.ProjectionDays),
        Of("projection's observations", "/project", 40, SizedSeries.ProjectionObservations),
        Of("projection's quantiles", "/project", 201, SizedSeries.ProjectionQuantiles),
        Of("projection's members", "/project", 100_000, SizedSeries.ProjectionMembers),
        Of("members", "/ensemble", 100_000, SizedRequests.Ensemble),
        Of("sweep runs", "/sweep", 100_000, SizedRequests.Sweep),
        Of("items in a job", "/jobs", 100_000, SizedRequests.JobItems),
        Of("members in a job", "/jobs", 10_000_000, SizedRequests.EnsembleJob),
        Of("sweep runs in a job", "/jobs", 10_000_000, SizedRequests.SweepJob),
    ];

    private static Limit Of(string name, string route, int most, Func<int, HttpContent> requestOfSize) =>
        new(name, route, most, size => requestOfSize((int)size));

    private static Limit OfReading(string name, string route, int most, Func<int, HttpContent> requestOfSize) =>
        Of(name, route, most, requestOfSize) with
        {
            ShowsOnlyByReading = true,
        };
}
