using Azure.Storage.Blobs;
using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Extensions.Azure;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Svor.Functions;
using Svor.Pipeline;
using Svor.Pipeline.Http;
using Svor.Pipeline.Monitoring;
using Svor.Pipeline.Planning;
using Svor.Pipeline.Storage;

PlanActivities.ReserveThreads();
var builder = FunctionsApplication.CreateBuilder(args);
builder.ConfigureFunctionsWebApplication();

// Below a warning, the web server logs each request's whole address, with any coordinates and key in its query.
builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);
builder.Services.AddExporters(builder.Configuration);
if (OriginGuard.ForFunctions(builder.Configuration) is { } guard)
{
    builder.Services.AddSingleton(guard).AddSingleton<KeylessHost>();
}

builder.Services.AddAzureClientsCore();
builder.Services.AddPipeline(services =>
{
    // The triggers' own setting, in either of its forms: a connection string, or service addresses and an identity.
    var setting = builder.Configuration.GetSection(SurveyTriggers.Connection);
    if (!string.IsNullOrEmpty(setting.Value))
    {
        return new BlobServiceClient(setting.Value, StorageAccount.ClientOptions());
    }

    var address = setting["blobServiceUri"] ?? throw new InvalidOperationException(
        $"Set {setting.Key} to a connection string, or set {setting.Key}__blobServiceUri. Locally, copy local.settings.sample.json.");
    var identity = services.GetRequiredService<AzureComponentFactory>().CreateTokenCredential(setting);
    return new BlobServiceClient(new Uri(address), identity, StorageAccount.ClientOptions());
});
await builder.Build().RunAsync();
