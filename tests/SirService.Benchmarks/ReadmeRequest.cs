using System.Text.Json;
using BenchmarkDotNet.Attributes;
using SirService.Api.Examples;
using SirService.Api.Http.Json;
using SirService.Core;
using SirService.Core.Analysis;
using SirService.Core.Requests.Planning;
using SirService.Core.Requests.Simulate;
using SirService.Core.Simulation;

namespace SirService.Benchmarks;

/// <summary>The stages of the README's request, beside the runtime's own writer on the reply's series.</summary>
[MemoryDiagnoser]
public class ReadmeRequest
{
    private readonly string request = Example.All[0].Request.GetRawText();
    private readonly SimulationPlan plan;
    private readonly SimulateReply reply;
    private readonly double[][] series;

    public ReadmeRequest()
    {
        plan = Plans.Of(request);
        var run = Simulator.Run(plan.Problem, Budget.Unlimited);
        var analysis = Analyzer.Analyze(plan.Problem, Budget.Unlimited);
        reply = SimulateReplies.From(plan, run, analysis);

        var compartments = reply.Series.Values.Select(column => column.ToArray());
        series = [reply.Time, .. compartments, reply.Incidence!.Value.ToArray(), reply.Rt!.Value.ToArray()];
    }

    [Benchmark]
    public object Resolve() => Plans.Of(request);

    [Benchmark]
    public void SolveWithRt() => Simulator.Run(plan.Problem, Budget.Unlimited).Dispose();

    [Benchmark]
    public object Analyse() => Analyzer.Analyze(plan.Problem, Budget.Unlimited);

    [Benchmark]
    public void WriteReply() => ReplyJson.Write(reply, plan.Precision).LetGo();

    [Benchmark]
    public void AllOfIt() => Plans.Answer(Plans.Of(request));

    [Benchmark(Baseline = true)]
    public byte[] RuntimeWritesTheSeries() => JsonSerializer.SerializeToUtf8Bytes(series);
}
