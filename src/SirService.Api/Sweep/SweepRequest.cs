using System.ComponentModel.DataAnnotations;
using FluentValidation;
using SirService.Api.Requests;
using SirService.Api.Simulate;
using SirService.Core;

namespace SirService.Api.Sweep;

/// <summary>A run for every combination of some parameter values.</summary>
internal sealed record SweepRequest : IHasSimulation
{
    /// <summary>A /simulate request. An <c>r0</c> in it holds for every run, unless an axis sets the transmission rate.</summary>
    [Required]
    public SimulateRequest? Simulation { get; init; }

    /// <summary>The parameters to vary; the last changes fastest.</summary>
    [Required]
    public AxisRequest[]? Axes { get; init; }
}

/// <summary>The values of one parameter: a list, or evenly spaced.</summary>
internal sealed record AxisRequest
{
    /// <summary>The parameter, under any of its names, or <c>r0</c>.</summary>
    [Required]
    public string? Parameter { get; init; }

    /// <summary>Its values, in its own unit. Give these, or <c>from</c>, <c>to</c> and <c>count</c>.</summary>
    public double[]? Values { get; init; }

    /// <summary>The first value, in the parameter's unit.</summary>
    public double? From { get; init; }

    /// <summary>The last value, in the parameter's unit.</summary>
    public double? To { get; init; }

    /// <summary>How many values there are, both ends included.</summary>
    public int? Count { get; init; }
}

internal sealed class SweepValidator : SimulationHolderValidator<SweepRequest>
{
    public SweepValidator(Limits limits)
        : base(limits)
    {
        Require(
            request => request.Axes,
            "Give the axes to sweep, as in [{\"parameter\": \"r0\", \"values\": [2, 3]}]."
        );
        RuleFor(request => request.Axes).Must(axes => axes?.Length != 0).WithMessage("Give at least one axis.");
        Each(request => request.Axes, new AxisValidator(), MostVaried);
    }
}

internal sealed class AxisValidator : RequestValidator<AxisRequest>
{
    private const string Either = "Give values, or from, to and count.";

    public AxisValidator()
    {
        Require(axis => axis.Parameter, "Name the parameter to vary.");
        RuleFor(axis => axis.Values).Must(values => values?.Length != 0).WithMessage("Give at least one value.");
        Refuse(
            axis => axis.Values,
            axis => axis is not { From: null, To: null, Count: null },
            "Give values, or from, to and count, not both."
        );
        Require(axis => axis.From, Either, unless: axis => axis.Values is not null);
        Require(axis => axis.To, Either, unless: axis => axis.Values is not null);
        Require(axis => axis.Count, Either, unless: axis => axis.Values is not null);
        Between(axis => axis.Count, 1, int.MaxValue);
        Refuse(
            axis => axis.Count,
            axis => axis.Count == 1 && axis.From != axis.To,
            "One value cannot reach from one end to the other. Give a count of at least 2."
        );
    }
}
