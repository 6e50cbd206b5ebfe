using SirService.Api.Http.Errors;
using SirService.Tables.Containers.Shared;

namespace SirService.Api.Http.Binding;

/// <summary>
/// A request's body that gives up once nothing arrives. The server's own least rate is a mean over the whole body, so
/// a caller who has sent many megabytes could stall for days.
/// </summary>
internal sealed class ImpatientBody(Stream body, double stallSeconds) : ForwardStream
{
    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        patience.CancelAfter(TimeSpan.FromSeconds(stallSeconds));
        try
        {
            return await body.ReadAsync(buffer, patience.Token);
        }
        catch (OperationCanceledException)
            when (patience.IsCancellationRequested && !cancellationToken.IsCancellationRequested)
        {
            throw new RefusedException(
                StatusCodes.Status408RequestTimeout,
                $"Nothing of the upload arrived for {stallSeconds} seconds. Send it again."
            );
        }
    }

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override int Read(Span<byte> buffer) => throw new NotSupportedException();
}
