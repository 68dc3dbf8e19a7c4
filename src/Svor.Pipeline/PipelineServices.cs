using Azure.Storage.Blobs;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Svor.Pipeline.Erasing;
using Svor.Pipeline.Http;
using Svor.Pipeline.Planning;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Statements;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline;

/// <summary>Everything that the two hosts share.</summary>
internal static class PipelineServices
{
    public static IServiceCollection AddPipeline(this IServiceCollection services, Func<IServiceProvider, BlobServiceClient> blobs)
    {
        services.TryAddSingleton(TimeProvider.System);
        services.TryAddSingleton(new Disks());
        services.TryAddSingleton(_ => new AreaCache());
        return services
            .AddSingleton(provider => new StorageAccount(blobs(provider)))
            .AddSingleton<PlanStateStore>()
            .AddSingleton<RevisionStore>()
            .AddSingleton<BatchStore>()
            .AddSingleton<AreaStore>()
            .AddSingleton<RoundStore>()
            .AddSingleton<StressStore>()
            .AddSingleton<TakeUpStore>()
            .AddSingleton<MemberKeyStore>()
            .AddSingleton<Retention>()
            .AddSingleton<RunEnding>()
            .AddSingleton<RunSupervisor>()
            .AddSingleton<SurveyIntake>()
            .AddSingleton<StepRunner>()
            .AddSingleton<AreaActivities>()
            .AddSingleton<FleetActivities>()
            .AddSingleton<PlanActivities>()
            .AddSingleton<HouseholdIndexStore>()
            .AddSingleton<LiveFleetStore>()
            .AddSingleton<RentalDesk>()
            .AddSingleton<PlanEraser>()
            .AddSingleton<LogRedactor>()
            .AddSingleton<HouseholdEraser>()
            .AddSingleton<Erasures>()
            .AddSingleton<ErasureHandler>()
            .AddSingleton<Accountant>()
            .AddSingleton<StatementHandler>()
            .AddSingleton<HealthHandler>()
            .AddSingleton<SurveyHandler>()
            .AddSingleton<PlanHandler>()
            .AddSingleton<ClusterHandler>()
            .AddSingleton<RentalHandler>()
            .AddSingleton<VehicleHandler>()
            .AddSingleton<OperatorHandler>()
            .AddSingleton<HouseholdHandler>()
            .AddSingleton<CalendarHandler>()
            .AddSingleton<MemberKeyHandler>()
            .AddSingleton<MemberGate>()
            .AddSingleton<Api>();
    }
}
