using SirService.Core;
using SirService.Core.Surveillance;

namespace SirService.Tables.Reading;

/// <summary>A series, with how it was read and what was noticed on the way.</summary>
internal sealed record ReadSeries(DataSeries Series, SeriesSource Source, List<Warning> Warnings);
