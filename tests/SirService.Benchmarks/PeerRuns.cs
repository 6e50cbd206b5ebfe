using System.Diagnostics;
using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using SirService.Core;
using SirService.Core.Inference.Searching;
using SirService.Core.Problems;
using SirService.Core.Simulation;

namespace SirService.Benchmarks;

/// <summary>This side's parts of peers/measure.</summary>
internal static class PeerRuns
{
    // Batches as boost_sir.cpp times them, after some for the runtime to optimise the code.
    private const int WarmUpBatches = 49;
    private const int TimedBatches = 51;
    private const int SolvesInBatch = 1000;

    private const int InfectiousCompartment = 1;

    private const string SirYear = """
        {"model": "sir", "parameters": {"r0": 2.63, "infectiousPeriod": 14}, "population": 3302730, "initial": {"I": 1}}
        """;

    /// <summary>
    /// Prints microseconds for one solve of the SIR year, then the infectious on each day.
    /// Like its peers it records S, I and R; it also finds the peaks.
    /// </summary>
    public static void Solve()
    {
        var whole = Plans.Of(SirYear).Problem;
        var year = whole with { Output = whole.Output with { Rt = false, Incidence = false } };
        double microseconds = MedianMicroseconds(year);

        using var run = Simulator.Run(year, Budget.Unlimited);
        double[] infectious = run.Total().Compartment(InfectiousCompartment).ToArray();
        PrintLine([microseconds, .. infectious]);
    }

    /// <summary>Prints, a line each, the values from which this /fit request is searched.</summary>
    public static void FitStarts(string request)
    {
        var fit = Plans.OfFit(request).Fit;
        foreach (double[] start in Starts.Choose(fit, Search.StartsKept, Budget.Unlimited))
            PrintLine(start.Select((coordinate, unknown) => fit.Unknowns[unknown].ToValue(coordinate)));
    }

    /// <summary>Kestrel with nothing in front of it, sending the same bytes to every request.</summary>
    public static void Bare(string address, byte[] reply)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls(address);
        var app = builder.Build();
        app.Run(context =>
        {
            context.Response.ContentType = "application/json";
            context.Response.ContentLength = reply.Length;
            return context.Response.Body.WriteAsync(reply).AsTask();
        });
        app.Run();
    }

    private static double MedianMicroseconds(Problem problem)
    {
        for (int batch = 0; batch < WarmUpBatches; batch++)
            TimeBatch(problem);

        var times = new TimeSpan[TimedBatches];
        for (int batch = 0; batch < TimedBatches; batch++)
            times[batch] = TimeBatch(problem);

        Array.Sort(times);
        return times[TimedBatches / 2].TotalMicroseconds / SolvesInBatch;
    }

    private static TimeSpan TimeBatch(Problem problem)
    {
        long started = Stopwatch.GetTimestamp();
        for (int solve = 0; solve < SolvesInBatch; solve++)
            Simulator.Run(problem, Budget.Unlimited).Dispose();
        return Stopwatch.GetElapsedTime(started);
    }

    private static void PrintLine(IEnumerable<double> values) =>
        Console.WriteLine(string.Join(' ', values.Select(value => value.ToString(CultureInfo.InvariantCulture))));
}
