using SirService.Api.Http.Formats;
using SirService.Api.Http.Load;
using SirService.Core;
using SirService.Core.Requests.Shared;
using SirService.Tables.Common;
using SirService.Tables.Containers;
using SirService.Tables.Describing;
using SirService.Tables.Reading;
using SirService.Tables.Reading.Building;

namespace SirService.Api.Http.Binding;

/// <summary>
/// A file that came with a request, with the options for reading it. Beyond a few kilobytes it lies on disk until the
/// reply is sent.
/// </summary>
internal sealed record Upload(HttpContext Context, Stream File, ReadOptions Options)
{
    // Reading more than this would not end within the turn that light work gets.
    private const double LargeFileBytes = 16 << 20;

    // A file within the size limits must not then fail for its size, so a large one gets more time.
    private const double BytesPerBudget = 100 << 20;

    // Of a long, narrow table, which is the slowest for its size. Opening alone keeps files out of the first line.
    private const double MillisecondsPerByte = 4e-4;
    private const double MillisecondsToOpen = 1.5;

    private Limits Limits => Context.RequestServices.GetRequiredService<Limits>();

    /// <summary>
    /// The framework calls this for a route that takes a file alone: as the whole body, or as a form's part.
    /// </summary>
    public static async ValueTask<Upload?> BindAsync(HttpContext context)
    {
        Presentation.RequireJson(context.Request);
        var receiver = new UploadReceiver(context);
        if (!UploadReceiver.IsForm(context.Request))
            return await receiver.ReceiveBodyAsync();

        var form = await receiver.ReceiveFormAsync();
        return form.Upload
            ?? throw new InvalidInputException(
                "file",
                $"The form has no file. With curl, send it as -F file=@cases.csv."
            );
    }

    /// <summary>Waits for work that reads a file. A budget's own advice is about solvers, so it is replaced.</summary>
    public static async ValueTask<T> WithAdviceOnFiles<T>(Func<ValueTask<T>> read)
    {
        try
        {
            return await read();
        }
        catch (NotComputableException failure) when (failure.Failure == Failure.BudgetSpent)
        {
            throw new NotComputableException(
                Failure.BudgetSpent,
                time: null,
                $"Reading the file took longer than its work budget. "
                    + $"Remove the rows, columns or sheets that are not needed, or save it as CSV."
            );
        }
    }

    /// <summary>Runs work that reads the file: at once if it is small, and through the queue if it is large.</summary>
    public ValueTask<T> WhenThereIsRoomAsync<T>(Func<Budget, T> read) => WithAdviceOnFiles(() => RunBySizeAsync(read));

    public ReadSeries Read(Budget budget) => SeriesReader.Read(File, Options, Limits, budget);

    public FileDescription Describe(Budget budget) => FileDescriber.Describe(File, Options, Limits, budget);

    /// <summary>The file as the engine takes it.</summary>
    public ISeriesFile AsSeriesFile(Budget budget) => new SeriesFile(this, budget);

    private ValueTask<T> RunBySizeAsync<T>(Func<Budget, T> read)
    {
        var queue = Context.RequestServices.GetRequiredService<WorkQueue>();
        double size = ContainerFormats.Size(File, Limits);
        if (size < LargeFileBytes)
            return queue.RunLightAsync(read, MillisecondsToOpen + (size * MillisecondsPerByte), Context.RequestAborted);

        double budgets = Math.Max(1, size / BytesPerBudget);
        return queue.RunHeavyAsync(read, budgets, Context.RequestAborted);
    }

    private sealed class SeriesFile(Upload upload, Budget budget) : ISeriesFile
    {
        public GivenSeries[] Read(IReadOnlyList<string?> columns)
        {
            var read = SeriesReader.ReadColumns(upload.File, upload.Options, columns, upload.Limits, budget);
            return Array.ConvertAll(read, each =>
                GivenSeries.FromFile(each.Series, each.Habits, each.Reports, each.Warnings)
            );
        }
    }
}
