using System.CommandLine;
using System.Text.Json;
using Svor.Cli.Options;
using Svor.Cli.Output;
using Svor.Cli.Running;
using Svor.Model;
using Svor.Pipeline;
using Svor.Pipeline.Http;
using Svor.Pipeline.Serving;

namespace Svor.Cli.Commands;

/// <summary><c>svor serve</c>: runs the pipeline and the rental API on this machine until it is stopped.</summary>
internal sealed class ServeCommand : SvorCommand
{
    private const int DefaultPort = 7071;
    private const string DefaultData = ".svor";
    private const string DefaultHost = "127.0.0.1";
    private const string OperatorVariable = "SVOR_OPERATOR_KEY";
    private const string RentalVariable = "SVOR_RENTAL_KEY";

    private readonly Option<string?> host = new("--host")
    {
        Description = $"The IP address to listen on; any but loopback needs an operator key. [default: {DefaultHost}]",
        HelpName = "ADDRESS",
    };

    private readonly Option<string?> operatorKey = KeyOption("--operator-key", "opens every route", OperatorVariable);
    private readonly Option<string?> rentalKey =
        KeyOption("--rental-key", "opens only renters' routes; several go between spaces", RentalVariable);

    private readonly Option<int?> port =
        CommonOptions.Whole("--port", $"The API's port; 0 takes a free one. [default: {DefaultPort}]", 0, ushort.MaxValue);

    private readonly Option<string?> data = new("--data")
    {
        Description = $"Where the storage emulator keeps plans and bookings between runs. [default: {DefaultData}]",
        HelpName = "DIR",
    };

    private readonly Option<string?> storage = new("--storage")
    {
        Description = "The connection string of a storage account, to use in place of the emulator.",
        HelpName = "CONNECTION",
    };

    private readonly Option<bool> json = CommonOptions.Json();

    public ServeCommand()
        : base("serve", "Plan uploaded surveys and rent out their cars over HTTP. Needs Node.js, unless --storage is given.",
            ["svor serve", "svor serve --port 8080 --data city"])
    {
        Add(host);
        Add(port);
        Add(data);
        Add(storage);
        Add(operatorKey);
        Add(rentalKey);
        Add(json);
        SetAction(RunAsync);
    }

    private static Option<string?> KeyOption(string name, string power, string variable) => new(name)
    {
        Description = $"The key that {power}. Prefer the variable {variable}, which other users of this machine cannot see.",
        HelpName = "KEY",
    };

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    /// <summary>Each value has a line to itself, as has the JSON, because a script cannot wait for the end of this output.</summary>
    private static void Announce(ServiceAddress address, bool asJson, bool hasKeys)
    {
        string?[] lines = asJson ? [JsonSerializer.Serialize(address, JsonSerializerOptions.Web)] : [address.Url, address.Storage];
        lines.OfType<string>().ToList().ForEach(Console.WriteLine);
        var key = hasKeys ? $"-H \"{AccessKeys.Header}: KEY\" " : "";
        Console.Error.WriteLine($"Ready. Open {new Uri(new Uri(address.Url), "/")} in a browser.");
        Console.Error.WriteLine($"Or upload a survey with: curl {key}-T survey.zip {address.Url}/surveys/NAME");
        Console.Error.WriteLine("Press Ctrl-C to stop.");
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var keys = AccessKeys.Of(
            parsed.GetValue(operatorKey) ?? Variable(OperatorVariable), parsed.GetValue(rentalKey) ?? Variable(RentalVariable));
        var binding = new Binding(parsed.GetValue(host) ?? DefaultHost, parsed.GetValue(port) ?? DefaultPort, keys);
        var options = new ServeOptions(binding, parsed.GetValue(data) ?? DefaultData, parsed.GetValue(storage));
        if (string.IsNullOrWhiteSpace(options.DataFolder))
        {
            throw new InputException("--data is empty. Give a folder, or leave the option out.");
        }

        if (options.Storage is not null && parsed.GetValue(data) is not null)
        {
            Terminal.Warn("--data is not used, since everything is kept in the account that --storage names.");
        }

        if (!binding.IsLoopback)
        {
            Terminal.Warn("keys and trips cross the network as plain HTTP. Put a proxy that adds TLS in front.");
        }

        try
        {
            await LocalService.RunAsync(
                options, address => Announce(address, parsed.GetValue(json), keys is not null), Console.Error.WriteLine, cancellation);
            return ExitCode.Done;
        }
        catch (ServeException failure)
        {
            Terminal.Error(failure.Message);
            return ExitCode.Failed;
        }
    }
}
