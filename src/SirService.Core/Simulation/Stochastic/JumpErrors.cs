namespace SirService.Core.Simulation.Stochastic;

/// <summary>Why a random run cannot go on.</summary>
internal static class JumpErrors
{
    public static NotComputableException TooManyPeople(double time) =>
        new(
            Failure.BlowUp,
            time,
            $"At time {time:G8} a compartment passes 9e15 people, beyond which they cannot be counted one by one."
        );

    public static NotComputableException UnusableRate(string flow, double rate, double time) =>
        new(
            rate < 0 ? Failure.OutOfRange : Failure.RateNotANumber,
            time,
            $"At time {time:G8} the rate of the flow {Names.Quote(flow)} is {rate:G4}. "
                + $"A random method needs rates that are finite and not negative."
        );
}
