using FluentValidation;
using SirService.Api.Formats;
using SirService.Api.Series;
using SirService.Core;

namespace SirService.Api.Requests;

/// <summary>What a route needs of a request, whether it was posted or stored in a job.</summary>
internal interface IRequest<T>
    where T : class
{
    /// <summary>Fields with a fault are left null.</summary>
    T Value { get; }

    /// <summary>The faults of its shape and its validator; a route adds those that need the model, and reports all at once.</summary>
    Faults Faults { get; }

    ISeriesFile? File { get; }

    Presentation Form(bool hasPhasePlane = false);

    void Validate(IValidator<T>? validator)
    {
        foreach (var failure in validator?.Validate(Value).Errors ?? [])
        {
            if (failure.ErrorCode == RequestValidator<T>.Absent)
                Faults.Missing(failure.PropertyName, failure.ErrorMessage);
            else
                Faults.Add(failure.PropertyName, failure.ErrorMessage);
        }
    }
}
