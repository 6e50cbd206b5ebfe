using System.Numerics;

namespace SirService.Core.Analysis.Polynomials;

/// <summary>Some of a polynomial's variables, one bit each.</summary>
internal readonly record struct VariableSet(uint Bits)
{
    public static VariableSet None => default;

    public bool IsEmpty => Bits == 0;

    public int Count => BitOperations.PopCount(Bits);

    /// <summary>The lowest member.</summary>
    public int First => BitOperations.TrailingZeroCount(Bits);

    public static VariableSet Of(IEnumerable<int> variables) => variables.Aggregate(None, (set, v) => set.With(v));

    /// <summary>The variables from 0 to <paramref name="count"/> - 1.</summary>
    public static VariableSet Below(int count) => new((1u << count) - 1);

    public bool Contains(int variable) => (Bits & (1u << variable)) != 0;

    public bool IsSubsetOf(VariableSet other) => Except(other).IsEmpty;

    public bool Overlaps(VariableSet other) => !Intersect(other).IsEmpty;

    public VariableSet With(int variable) => new(Bits | (1u << variable));

    public VariableSet Without(int variable) => new(Bits & ~(1u << variable));

    public VariableSet Union(VariableSet other) => new(Bits | other.Bits);

    public VariableSet Intersect(VariableSet other) => new(Bits & other.Bits);

    public VariableSet Except(VariableSet other) => new(Bits & ~other.Bits);

    /// <summary>Lowest first.</summary>
    public IEnumerable<int> Members()
    {
        for (var rest = this; !rest.IsEmpty; rest = rest.Without(rest.First))
            yield return rest.First;
    }
}
