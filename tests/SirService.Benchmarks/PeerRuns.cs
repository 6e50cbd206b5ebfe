using System.Diagnostics;
using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using SirService.Core;
using SirService.Core.Inference.Searching;
using SirService.Core.Simulation;

namespace SirService.Benchmarks;

/// <summary>This side's parts of peers/measure.</summary>
internal static class PeerRuns
{
    /// <summary>Prints microseconds for one solve of the SIR year, then the infectious on each day. Like its peers it records S, I and R; it also finds the peaks.</summary>
    public static void Solve()
    {
        var year = Plans
            .Of(
                """{"model": "sir", "parameters": {"r0": 2.63, "infectiousPeriod": 14}, "population": 3302730, "initial": {"I": 1}}"""
            )
            .Problem;
        year = year with { Output = year.Output with { Rt = false, Incidence = false } };
        double Thousand()
        {
            long started = Stopwatch.GetTimestamp();
            for (int i = 0; i < 1000; i++)
                Simulator.Run(year, Budget.Unlimited).Dispose();
            return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        }

        double median = Enumerable.Range(0, 100).Select(_ => Thousand()).ToList().TakeLast(51).Order().ElementAt(25);
        using var run = Simulator.Run(year, Budget.Unlimited);
        Console.WriteLine(
            string.Join(
                ' ',
                run.Total()
                    .Compartment(1)
                    .ToArray()
                    .Prepend(median)
                    .Select(value => value.ToString(CultureInfo.InvariantCulture))
            )
        );
    }

    /// <summary>Prints, a line each, the values from which this /fit request is searched.</summary>
    public static void FitStarts(string request)
    {
        var fit = Plans.OfFit(request).Fit;
        foreach (double[] start in Starts.Choose(fit, Search.StartsKept, Budget.Unlimited))
            Console.WriteLine(
                string.Join(
                    ' ',
                    start.Select((at, j) => fit.Unknowns[j].ToValue(at).ToString(CultureInfo.InvariantCulture))
                )
            );
    }

    /// <summary>Kestrel with nothing in front of it, sending the same bytes to every request.</summary>
    public static void Bare(string address, byte[] reply)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls(address);
        var app = builder.Build();
        app.Run(context =>
        {
            (context.Response.ContentType, context.Response.ContentLength) = ("application/json", reply.Length);
            return context.Response.Body.WriteAsync(reply).AsTask();
        });
        app.Run();
    }
}
