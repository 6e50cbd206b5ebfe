namespace SirService.Core.Inference;

/// <summary>An observed value that is not missing, and its row in the fit.</summary>
internal readonly record struct KnownValue(int Row, double Value)
{
    /// <summary>Those of each observation.</summary>
    public static KnownValue[][] Of(Observation[] observations)
    {
        List<KnownValue[]> bySeries = [];
        int row = 0;
        foreach (var observation in observations)
        {
            List<KnownValue> known = [];
            foreach (double? value in observation.Values)
            {
                if (value is not null)
                    known.Add(new KnownValue(row, value.Value));
                row++;
            }

            bySeries.Add([.. known]);
        }

        return [.. bySeries];
    }
}
