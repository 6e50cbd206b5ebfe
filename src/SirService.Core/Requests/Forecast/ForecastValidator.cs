using SirService.Core.Requests.Series;
using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Forecast;

internal sealed class ForecastValidator : RequestValidator<ForecastRequest>
{
    public ForecastValidator(Limits limits)
    {
        Nested(request => request.Series, new SeriesValidator<SeriesRequest>(limits));
        Require(request => request.Population, "Give the population in which the cases arise.");
        Between(request => request.Population, 1, 1e15);
        Between(request => request.Horizon, 1, 366);
        Between(request => request.ReportingRate, 1e-6, 1);
        Quantiles(request => request.Quantiles);
    }
}
