using SirService.Api.Features.Jobs;
using SirService.Jobs.Running;
using SirService.Jobs.Storage;
using SirService.Jobs.Work;

namespace SirService.Api.Hosting;

internal static class JobSetup
{
    public static WebApplicationBuilder AddJobs(this WebApplicationBuilder builder)
    {
        builder
            .Services.AddSettings<JobSettings>(
                "Jobs",
                "Jobs:Concurrency, Jobs:Threads, Jobs:MostUnfinished and Jobs:MostGigabytes must be above 0.",
                jobs => jobs is { Concurrency: > 0, Threads: null or > 0, MostUnfinished: > 0, MostGigabytes: > 0 }
            )
            .Validate(jobs => Enum.IsDefined(jobs.Role), "Jobs:Role must be both, api or worker.")
            .Validate(
                jobs => jobs is { KeepHours: > 0 and <= 1e6, StepMinutes: null or (> 0 and <= 1e6) },
                "Jobs:KeepHours and Jobs:StepMinutes must be above 0 and at most 1000000."
            )
            .Validate(
                jobs => jobs.Postgres is null || PostgresDatabase.IsConnectionString(jobs.Postgres),
                "Jobs:Postgres must be a connection string, such as Host=db;Database=sir;Username=sir;Password=secret."
            )
            .Validate(
                jobs => jobs.Postgres is not null || jobs.Folder is null || SqliteDatabase.CanWriteIn(jobs.Folder),
                "Jobs:Folder must be a folder that the service may create and write in."
            );
        builder.Services.AddSingleton<JobDatabase>(provider =>
            provider.GetRequiredService<JobSettings>() is var jobs && jobs.Postgres is { } connection
                ? new PostgresDatabase(connection)
                : new SqliteDatabase(jobs.Folder)
        );
        builder
            .Services.AddSingleton<JobStore>()
            .AddSingleton<ChunkStore>()
            .AddSingleton<ChunkWork>()
            .AddSingleton<IJobErrors, JobErrors>()
            .AddSingleton<JobWork>()
            .AddSingleton<IJobWork>(provider => provider.GetRequiredService<JobWork>())
            .AddSingleton<JobIntake>()
            .AddSingleton<JobPlanner>()
            .AddSingleton<JobWorker>()
            .AddHostedService(provider => provider.GetRequiredService<JobWorker>());
        return builder;
    }
}
