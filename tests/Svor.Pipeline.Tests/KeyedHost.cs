namespace Svor.Pipeline.Tests;

/// <summary>A <c>svor serve</c> with both keys, one from a flag and one from the environment, and a finished plan of one car.</summary>
public sealed class KeyedHost : IAsyncLifetime
{
    public const string OperatorKey = "operator-0123456789";
    public const string RentalKey = "rental-0123456789";
    public const string OtherRentalKey = "another-0123456789";

    private readonly TempFolder data = new();
    private SvorProcess? serve;

    internal ServiceClient Stranger { get; private set; } = null!;

    internal ServiceClient Operator { get; private set; } = null!;

    internal string Plan { get; private set; } = null!;

    internal Uri Api => Stranger.Http.BaseAddress!;

    public async ValueTask InitializeAsync()
    {
        serve = new SvorProcess(
            ["serve", "--port", "0", "--json", "--data", data["data"], "--rental-key", $"{RentalKey} {OtherRentalKey}"],
            variables: new() { ["SVOR_OPERATOR_KEY"] = OperatorKey });
        Stranger = await serve.ConnectAsync();
        Operator = new ServiceClient(Api.AbsoluteUri, Stranger.Storage, OperatorKey);
        (Plan, _) = await Operator.PlanAsync(SurveyZips.OneCar());
    }

    public async ValueTask DisposeAsync()
    {
        Stranger?.Dispose();
        Operator?.Dispose();
        await (serve?.DisposeAsync() ?? default);
        data.Dispose();
    }
}

[CollectionDefinition]
public sealed class SharedKeyedHost : ICollectionFixture<KeyedHost>;
