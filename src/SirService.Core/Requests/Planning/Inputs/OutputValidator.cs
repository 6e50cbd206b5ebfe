using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Planning.Inputs;

internal sealed class OutputValidator : RequestValidator<OutputRequest>
{
    public OutputValidator() => Between(output => output.Precision, 1, Digits.Full);
}
